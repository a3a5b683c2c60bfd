/** The column beside the plot: the sweep, and all that is read off the response. */
import type { ReactElement, ReactNode } from 'react';
import { mediumOf } from '@castellan/core';
import { withAllWiresReal } from '../editor/latticeEdits';
import { SynthesisReport } from '../panels/specify/SynthesisReport';
import { useDocument } from '../state/document';
import { act } from '../state/editing';
import { useResponse } from '../state/response';
import { Button } from '../ui/buttons';
import { Actions, Group, Notes } from '../ui/form';
import { inWindowTerms } from '../ui/format';
import { errorLines } from '../ui/problems';
import { Figures, MaskResult } from './Figures';
import { MarkerList } from './MarkerList';
import { MemoryList } from './MemoryList';
import { StaleResponse } from './StaleResponse';
import { SweepSettings } from './SweepSettings';

function Failure(): ReactNode {
  const error = useResponse((state) => state.error);
  if (!error) return null;
  return (
    <Group title="Not solved">
      <Notes tone="bad" lines={errorLines(error).map((line) => `This design was not solved. ${line}`)} />
    </Group>
  );
}

function Warnings(): ReactNode {
  const warnings = useResponse(({ solved }) => solved?.simulation.warnings);
  const hasWires = useDocument(({ settled }) =>
    settled.sections.some((section) => mediumOf(settled, section).wires),
  );
  if (!warnings?.length) return null;
  return (
    <Group title="Warnings">
      <Notes tone="warning" lines={warnings.map(({ message }) => inWindowTerms(message))} />
      {warnings.some(({ kind }) => kind === 'homogenisation') && hasWires && (
        <Actions>
          <Button onClick={() => act(withAllWiresReal)}>Use real wires</Button>
        </Actions>
      )}
    </Group>
  );
}

export function Inspector(): ReactElement {
  return (
    <aside className="inspector" aria-label="Results">
      <SynthesisReport />
      <SweepSettings />
      <Failure />
      <StaleResponse>
        <Warnings />
        <MaskResult />
        <Figures />
        <MarkerList />
      </StaleResponse>
      <MemoryList />
    </aside>
  );
}
