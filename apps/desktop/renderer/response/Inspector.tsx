/** The column beside the plot: the sweep, and all that is read off the response. */
import { use, type ReactElement, type ReactNode } from 'react';
import { mediumOf } from '@castellan/core';
import { Plus, X } from 'lucide-react';
import { withAllWiresReal } from '../editor/mediumEdits';
import { SynthesisReport } from '../panels/specify/SynthesisReport';
import { readTrace } from '../plot/Plot';
import { useDocument } from '../state/document';
import { act } from '../state/editing';
import { useMarkers, useResponse } from '../state/response';
import { setView, useView } from '../state/view';
import { Button, IconButton } from '../ui/buttons';
import { Actions, Group, Notes } from '../ui/form';
import { inWindowTerms } from '../ui/format';
import { NumberField, positive, UnitsContext } from '../ui/NumberField';
import { errorLines } from '../ui/problems';
import { CURVES, tracesOf } from './curves';
import { Figures, MaskResult } from './Figures';
import { SweepSettings } from './SweepSettings';

function MarkerList(): ReactNode {
  const { positions, active, place } = useMarkers();
  const network = useResponse(({ solved }) => solved?.simulation);
  if (!network) return null;
  const traces = tracesOf({ network }, 'magnitude', ['S11', 'S21']);
  const { frequencies } = network;
  return (
    <Group
      title="Markers"
      actions={
        <IconButton
          icon={Plus}
          label="Add a marker"
          onClick={() => place(positions.length, (positions.at(-1)! + frequencies.at(-1)!) / 2)}
        />
      }
    >
      <div className="grid-row markers head">
        <span />
        <span>{use(UnitsContext).frequency}</span>
        <span>S11 dB</span>
        <span>S21 dB</span>
      </div>
      {positions.map((position, i) => (
        <div
          key={i}
          className="grid-row markers"
          aria-current={positions.length > 1 && i === active}
          onFocus={() => setView({ activeMarker: i })}
        >
          <span>M{i + 1}</span>
          <NumberField
            bare
            label={`Marker ${i + 1}`}
            quantity="frequency"
            value={position}
            check={positive}
            onChange={(hertz) => place(i, hertz)}
          />
          {traces.map((trace) => (
            <span key={trace.label} className="reading" data-fact={`M${i + 1} ${trace.label}`}>
              {readTrace(trace, position, CURVES.magnitude.axis)}
            </span>
          ))}
          <IconButton
            icon={X}
            label={`Remove marker ${i + 1}`}
            onClick={() => setView({ markers: positions.toSpliced(i, 1), activeMarker: 0 })}
          />
        </div>
      ))}
    </Group>
  );
}

function Warnings(): ReactNode {
  const warnings = useResponse(({ solved }) => solved?.simulation.warnings);
  const error = useResponse((state) => state.error);
  const hasWires = useDocument(({ settled }) =>
    settled.sections.some((section) => mediumOf(settled, section).wires),
  );
  if (!error && !warnings?.length) return null;
  return (
    <Group title="Warnings">
      {error && (
        <Notes tone="bad" lines={errorLines(error).map((line) => `This design was not solved. ${line}`)} />
      )}
      <Notes tone="warning" lines={(warnings ?? []).map(({ message }) => inWindowTerms(message))} />
      {warnings?.some(({ kind }) => kind === 'homogenisation') && hasWires && (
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
      <Warnings />
      <MaskResult />
      <Figures />
      <MarkerList />
    </aside>
  );
}
