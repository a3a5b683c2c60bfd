import { useMemo, type ReactElement } from 'react';
import type { Specification } from '@castellan/core';
import {
  matrixRequestOf,
  synthesizeMatrix,
  type MatrixForm,
  type SynthesizedMatrix,
} from '@castellan/synthesis';
import { create } from 'zustand';
import { FORMS, MatrixPictures } from '../../matrix/MatrixPictures';
import { optionsOf, Select } from '../../ui/form';
import { errorLines } from '../../ui/problems';
import { PartMark } from '../../ui/Stale';

/** The form that the filter is built in, for its ideal matrix and for its extracted one. */
export const useMatrixForm = create<{ form: MatrixForm }>(() => ({ form: 'folded' }));

/** The matrix of a specification whose order and zeros are settled, or why this form cannot hold it. */
export function useIdealMatrix(settled?: Specification): { filter?: SynthesizedMatrix; problem?: string } {
  const { form } = useMatrixForm();
  return useMemo(() => {
    try {
      return { filter: settled && synthesizeMatrix({ ...matrixRequestOf(settled), form }) };
    } catch (error) {
      return { problem: errorLines(error)[0] };
    }
  }, [settled, form]);
}

export function MatrixPane({ filter, problem }: ReturnType<typeof useIdealMatrix>): ReactElement {
  const { form } = useMatrixForm();
  return (
    <section className="pane matrix-pane" aria-label="Coupling matrix">
      <div className="toolbar">
        <h2>Coupling matrix</h2>
        <PartMark />
        <span className="spacer" />
        <Select
          label="Form"
          value={form}
          options={optionsOf(FORMS)}
          onChange={(next) => useMatrixForm.setState({ form: next })}
        />
      </div>
      {filter ? <MatrixPictures filter={filter} /> : <div className="empty">{problem}</div>}
    </section>
  );
}
