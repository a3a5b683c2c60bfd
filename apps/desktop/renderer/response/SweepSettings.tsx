import { use, useState, type ReactElement } from 'react';
import { fromSI, parseQuantity, sweepFrequencies, type Sweep } from '@castellan/core';
import { List } from 'lucide-react';
import { currentDesign, useDocument } from '../state/document';
import { edit, setter } from '../state/editing';
import { setView, useView } from '../state/view';
import { Button, IconButton } from '../ui/buttons';
import { Dialog } from '../ui/Dialog';
import { Facts, Group, Hint, Note, NumberRow, SelectRow } from '../ui/form';
import { bandText } from '../ui/format';
import { UnitsContext } from '../ui/NumberField';

const TOLERANCES = [1, 2, 3, 4, 5, 6, 7, 8].map((digits) => [`1e-${digits}`, `1e−${digits}`] as const);
const PORT_MODES = [1, 2, 3, 4, 5].map(
  (mode) => [String(mode), mode > 1 ? `Up to TE${mode}0` : 'TE10 only'] as const,
);

export function SweepSettings(): ReactElement {
  const units = use(UnitsContext);
  const sweep = useDocument(({ design }) => design.sweep);
  const tolerance = useView((view) => view.tolerance);
  const highestPortMode = useView((view) => view.highestPortMode);
  return (
    <Group
      title="Sweep"
      actions={
        <IconButton
          icon={List}
          label="List of frequencies"
          onClick={() => setView({ dialog: 'frequencies' })}
        />
      }
    >
      {'frequencies' in sweep ? (
        <Facts
          facts={[
            [
              `${sweep.frequencies.length} listed`,
              bandText({ start: sweep.frequencies[0], stop: sweep.frequencies.at(-1)! }, units),
            ],
          ]}
        />
      ) : (
        <>
          <NumberRow
            label="Start"
            quantity="frequency"
            value={sweep.start}
            onChange={setter('sweep', 'start')}
          />
          <NumberRow
            label="Stop"
            quantity="frequency"
            value={sweep.stop}
            onChange={setter('sweep', 'stop')}
          />
          <NumberRow
            label="Points"
            integer
            step={100}
            value={sweep.points}
            onChange={setter('sweep', 'points')}
          />
        </>
      )}
      <SelectRow
        label="Tolerance"
        value={tolerance.toExponential()}
        options={TOLERANCES}
        onChange={(text) => setView({ tolerance: Number(text) })}
      />
      <SelectRow
        label="Port modes"
        value={String(highestPortMode)}
        options={PORT_MODES}
        onChange={(text) => setView({ highestPortMode: Number(text) })}
      />
    </Group>
  );
}

export function FrequencyListDialog(): ReactElement {
  const units = use(UnitsContext);
  const [text, setText] = useState(() =>
    Array.from(sweepFrequencies(currentDesign().sweep), (hertz) =>
      Number(fromSI(hertz, 'frequency', units).toPrecision(14)),
    ).join('\n'),
  );
  const [error, setError] = useState<string>();
  const close = (): void => setView({ dialog: undefined });

  function apply(sweepOf: (frequencies: number[]) => Sweep): void {
    const frequencies: number[] = [];
    for (const [i, line] of text.split('\n').entries()) {
      if (!line.trim()) continue;
      const parsed = parseQuantity(line, 'frequency', units);
      if ('error' in parsed) return setError(`Line ${i + 1}: ${parsed.error}`);
      frequencies.push(parsed.value);
    }
    const refusal =
      frequencies.length === 0
        ? 'Give at least one frequency.'
        : edit((design) => ({ ...design, sweep: sweepOf(frequencies) }));
    if (refusal) setError(refusal);
    else close();
  }

  return (
    <Dialog
      title="List of frequencies"
      onClose={close}
      actions={
        <>
          <Button
            onClick={() => apply((list) => ({ start: list[0], stop: list.at(-1)!, points: list.length }))}
          >
            Space them evenly
          </Button>
          <Button primary onClick={() => apply((frequencies) => ({ frequencies }))}>
            Use this list
          </Button>
        </>
      }
    >
      <Hint>One on each line, rising, in {units.frequency} unless a unit is given.</Hint>
      <textarea
        aria-label="Frequencies"
        rows={12}
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          setError(undefined);
        }}
      />
      {error && <Note tone="bad">{error}</Note>}
    </Dialog>
  );
}
