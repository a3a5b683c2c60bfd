import type { ReactElement } from 'react';
import type { CoupledFilter, MatrixForm } from '@castellan/synthesis';
import { MatrixTable } from './MatrixTable';
import { NodeDiagram } from './NodeDiagram';

export const FORMS: Record<MatrixForm, string> = {
  folded: 'Folded',
  transversal: 'Transversal',
  arrow: 'Arrow',
  triplets: 'Triplets',
  quadruplets: 'Quadruplets',
};

/** The diagram and the table: side by side where there is room. */
export const MatrixPictures = ({
  filter,
}: {
  filter: CoupledFilter & { form: MatrixForm };
}): ReactElement => (
  <div className="matrix-pictures">
    <NodeDiagram filter={filter} />
    <MatrixTable matrix={filter.matrix} />
  </div>
);
