/** What the specification asks outside its passband: the rejection, and the transmission zeros. */
import type { ReactElement } from 'react';
import { MAX_ORDER, type Specification, type ZeroLayout } from '@castellan/core';
import { Plus, X } from 'lucide-react';
import { tidy } from '../../editor/sectionEdits';
import { Button, IconButton } from '../../ui/buttons';
import { Group, Hint, NumberRow, optionsOf, SelectRow } from '../../ui/form';
import { NumberField, positive, within } from '../../ui/NumberField';
import { set, setZeros } from './specification';

export function RejectionRows({
  specification: { rejection = [] },
}: {
  specification: Specification;
}): ReactElement {
  return (
    <>
      {rejection.map(({ frequency, stop, attenuation }, i) => (
        <div key={i} className="grid-row rejection">
          <span>Reject</span>
          <NumberField
            label={`Rejection ${i + 1} frequency`}
            quantity="frequency"
            value={frequency}
            check={positive}
            onChange={set('rejection', i, 'frequency')}
          />
          <span>to</span>
          <NumberField
            label={`Rejection ${i + 1} stop`}
            quantity="frequency"
            empty="same"
            value={stop}
            check={positive}
            onChange={set('rejection', i, 'stop')}
          />
          <span>by</span>
          <NumberField
            label={`Rejection ${i + 1} attenuation`}
            suffix="dB"
            step={1}
            value={attenuation}
            check={positive}
            onChange={set('rejection', i, 'attenuation')}
          />
          <IconButton
            icon={X}
            label={`Remove rejection ${i + 1}`}
            onClick={() => set('rejection', i)(undefined)}
          />
        </div>
      ))}
    </>
  );
}

const LAYOUTS: Record<ZeroLayout, string> = { 'side-cavities': 'Side cavities', folded: 'Folded' };

export function Zeros({ specification }: { specification: Specification }): ReactElement {
  const { passband, zeros = [], rejection = [], maximumZeros, layout } = specification;
  // New zeros go to each side in turn, half a bandwidth further out each time.
  const distance = ((1 + (zeros.length >> 1)) * Math.abs(passband.stop - passband.start)) / 2;
  const isBelow = zeros.length % 2 === 1 && distance < passband.start;
  const next = tidy(isBelow ? passband.start - distance : passband.stop + distance);
  return (
    <Group
      title="Transmission zeros"
      actions={
        <Button className="toggle" icon={Plus} onClick={() => setZeros([...zeros, next])}>
          Zero
        </Button>
      }
    >
      {zeros.map((zero, i) => (
        <div key={i} className="grid-row removable">
          <NumberRow
            label={`Zero ${i + 1}`}
            quantity="frequency"
            value={zero}
            check={positive}
            onChange={set('zeros', i)}
          />
          <IconButton icon={X} label={`Remove zero ${i + 1}`} onClick={() => set('zeros', i)(undefined)} />
        </div>
      ))}
      {(maximumZeros !== undefined || (zeros.length === 0 && rejection.length > 0)) && (
        <NumberRow
          label="Zeros to place, at most"
          integer
          empty="none"
          value={maximumZeros}
          check={within(0, MAX_ORDER)}
          onChange={set('maximumZeros')}
        />
      )}
      {(zeros.length > 0 || !!maximumZeros) && (
        <>
          <SelectRow
            label="Layout"
            value={layout ?? ''}
            options={[['', 'Whichever works'], ...optionsOf(LAYOUTS)]}
            onChange={(chosen) => set('layout')(chosen || undefined)}
          />
          <Hint>Drag a zero along the ideal response to move it.</Hint>
        </>
      )}
    </Group>
  );
}
