import type { ReactElement } from 'react';
import { nodeName, type CoupledFilter } from '@castellan/synthesis';
import { Table } from '../ui/form';
import { fixed } from '../ui/format';

export function MatrixTable({ matrix }: Pick<CoupledFilter, 'matrix'>): ReactElement {
  const names = matrix.map((_, node) => nodeName(node, matrix.length - 2));
  return (
    <div className="matrix-table" tabIndex={0} role="group" aria-label="Matrix entries">
      <Table
        label="Coupling matrix"
        head={['', ...names]}
        rows={matrix.map((row, i) => [
          names[i],
          ...row.map((value) => (value === 0 ? '·' : fixed(value, 4))),
        ])}
      />
    </div>
  );
}
