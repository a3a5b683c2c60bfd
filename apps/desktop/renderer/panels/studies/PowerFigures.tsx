import { use, type ReactElement } from 'react';
import { BREAKDOWN_LAW, formatWithPrefix, type FieldPeak, type PowerHandling } from '@castellan/core';
import { Facts, Group, Hint, Notes, Table } from '../../ui/form';
import { fieldStrengthText, inWindowTerms, placeName, quantityText } from '../../ui/format';
import { UnitsContext } from '../../ui/NumberField';

/** Metres. A smaller position is rounding. */
const LEAST_POSITION = 1e-9;

const placeOf = ({ place }: FieldPeak): string =>
  place.startsWith('ports') ? `Guide beyond ${inWindowTerms(place)}` : placeName(place);

export function PowerFigures({ handling }: { handling: PowerHandling }): ReactElement {
  const units = use(UnitsContext);
  const { peak, edgeDistance, breakdown, gaps, warnings } = handling;
  const length = (metres: number): string =>
    quantityText(Math.abs(metres) < LEAST_POSITION ? 0 : metres, 'length', units, 4);
  const axes = edgeDistance === undefined ? (['x', 'z'] as const) : (['x', 'y', 'z'] as const);
  return (
    <>
      <Group title="Peak field">
        <Facts
          facts={[
            ['Amplitude', fieldStrengthText(peak.magnitude)],
            ['In', placeOf(peak) + (peak.isAtEdge ? ', beside an edge' : '')],
            ['Position', axes.map((axis) => `${axis} ${length(peak[axis])}`).join(', ')],
          ]}
        />
        {edgeDistance !== undefined && (
          <Hint>
            The field is infinite on a sharp edge, so it is read no nearer than {length(edgeDistance)}.
          </Hint>
        )}
        <Notes tone="warning" lines={warnings.map(({ message }) => inWindowTerms(message))} />
      </Group>
      <Group title="Breakdown in air">
        {breakdown && (
          <Facts
            facts={[
              ['Breakdown power', formatWithPrefix(breakdown.power, 'W', 3)],
              ['Starts in', placeOf(breakdown.peak)],
            ]}
          />
        )}
        <Hint>
          {breakdown
            ? `Air stands ${BREAKDOWN_LAW}, with no margin. A filter’s field is highest near its band edges, so try those too.`
            : 'None is given: there is no air in the guide, or the port is cut off.'}
        </Hint>
      </Group>
      {gaps.length > 0 && (
        <Group title="Gaps">
          <Table
            label="Gap voltages"
            head={['Section', 'Height', 'Peak voltage']}
            rows={gaps.map(({ section, height, voltage }) => [
              section + 1,
              length(height),
              formatWithPrefix(voltage, 'V', 3),
            ])}
          />
        </Group>
      )}
    </>
  );
}
