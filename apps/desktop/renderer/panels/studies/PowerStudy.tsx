import { use, useMemo, type ReactElement } from 'react';
import {
  formatCount,
  METRES_PER,
  portCount,
  portLabel,
  portNumbers,
  unitSymbol,
  type FieldMap,
  type Units,
} from '@castellan/core';
import { Download } from 'lucide-react';
import { Plot } from '../../plot/Plot';
import { rounded } from '../../plot/scale';
import { csvOf, type Column } from '../../plot/table';
import { seriesColour, type Trace } from '../../plot/trace';
import { useDocument } from '../../state/document';
import { setMarker, useMarkedFrequency } from '../../state/markers';
import { forSolver } from '../../state/response';
import { designStem, exportFile } from '../../state/saving';
import { setView, useView } from '../../state/view';
import { IconButton } from '../../ui/buttons';
import { Facts, Group, Hint, Notes, NumberRow, SelectRow } from '../../ui/form';
import { fieldStrengthText, inWindowTerms, quantityText } from '../../ui/format';
import { positive, UnitsContext, within } from '../../ui/NumberField';
import { errorLines } from '../../ui/problems';
import { PartMark, StaleParts, useStaleness } from '../../ui/Stale';
import { ColourScale } from '../../viewer/ColourScale';
import { drawnOf } from '../../viewer/parts';
import { sectionAt } from '../../viewer/picking';
import { PlanView } from '../../viewer/PlanView';
import type { ArgumentsOf } from '../../work/messages';
import { useTask } from '../../work/useTask';
import { StudyLayout } from './StudyLayout';

const qText = (q: number): string =>
  Number.isFinite(q) ? formatCount(Math.round(Number(q.toPrecision(4)))) : 'no loss';

/** The largest sample across the guide, at each place along it. */
function envelopeOf({ z, x, ey }: FieldMap, lead: number): Trace {
  const y = z.map((_, i) =>
    x.reduce(
      (most, _x, j) => Math.max(most, Math.hypot(ey[2 * (i * x.length + j)], ey[2 * (i * x.length + j) + 1])),
      0,
    ),
  );
  return {
    label: 'Largest |Ey| across the guide',
    x: z.map((along) => along - lead),
    y,
    colour: seriesColour(1),
  };
}

function tableOf({ z, x, ey }: FieldMap, lead: number, { length }: Units): Column[] {
  const column = (title: string, at: (point: number) => number): Column => ({
    title,
    values: Float64Array.from({ length: ey.length / 2 }, (_, point) => at(point)),
  });
  return [
    column(`z (${length})`, (point) => (z[Math.floor(point / x.length)] - lead) / METRES_PER[length]),
    column(`x (${length})`, (point) => x[point % x.length] / METRES_PER[length]),
    column('Re Ey (V/m)', (point) => ey[2 * point]),
    column('Im Ey (V/m)', (point) => ey[2 * point + 1]),
  ];
}

export function PowerStudy(): ReactElement {
  const units = use(UnitsContext);
  const design = useDocument((state) => state.settled);
  const { power, drivenPort: port } = useView();
  const frequency = useMarkedFrequency();
  const active = useView((view) => view.activeMarker);
  const drawn = useMemo(() => drawnOf(design), [design]);
  const qRequest = useMemo(
    (): ArgumentsOf<'unloadedQ'> | undefined => (frequency ? [forSolver(design), frequency] : undefined),
    [design, frequency],
  );
  const fieldRequest = useMemo(
    (): ArgumentsOf<'field'> | undefined =>
      frequency ? [drawn.design, frequency, { power, port }] : undefined,
    [drawn, frequency, power, port],
  );
  const [quality, task] = [useTask('unloadedQ', qRequest), useTask('field', fieldRequest)];
  const [q, field] = [quality.error ? undefined : quality.value, task.value];
  const staleQ = useStaleness({ ...quality, value: q });
  const length = (metres: number): string => quantityText(metres, 'length', units, 4);
  return (
    <StudyLayout
      task={task}
      settings={
        <>
          <Group title="Drive">
            {frequency && (
              <NumberRow
                label="Frequency"
                quantity="frequency"
                value={frequency}
                check={positive}
                onChange={(hertz) => setMarker(active, { frequency: hertz })}
              />
            )}
            <NumberRow
              label="Incident power"
              suffix="W"
              value={power}
              check={within(1e-12, 1e12)}
              onChange={(watts) => setView({ power: watts })}
            />
            <SelectRow
              label="Driven port"
              value={String(port)}
              options={portNumbers(portCount(design)).map((each) => [
                String(each),
                `Port ${portLabel(design, each)}`,
              ])}
              onChange={(text) => setView({ drivenPort: Number(text) })}
            />
          </Group>
          {field && (
            <Group title="Peak field">
              <Facts
                facts={[
                  ['Amplitude', fieldStrengthText(field.peak.magnitude)],
                  ['Section', sectionAt(drawn.plan, field.peak) + 1],
                  [
                    'Position',
                    `x ${length(Math.abs(field.peak.x) < 1e-9 ? 0 : field.peak.x)}, z ${length(field.peak.z - drawn.leads[0])}`,
                  ],
                ]}
              />
              <Hint>A filter’s field is highest near its band edges, so try those too.</Hint>
              <Notes tone="warning" lines={field.warnings.map(({ message }) => inWindowTerms(message))} />
            </Group>
          )}
          <StaleParts why={staleQ}>
            <Group title="Unloaded Q">
              {q && (
                <Facts
                  facts={[
                    ['Total', qText(q.total)],
                    ['From the metal', qText(q.metal)],
                    ['From the dielectric', qText(q.dielectric)],
                  ]}
                />
              )}
              {quality.error && <Notes tone="warning" lines={errorLines(quality.error)} />}
              <Hint>Of the resonators that ring at this frequency. Losses are set in Materials.</Hint>
            </Group>
          </StaleParts>
        </>
      }
    >
      {field && (
        <>
          <section className="viewer" aria-label="Field in plan">
            <div className="toolbar">
              <h2>Field in plan</h2>
              <span className="spacer" />
              <IconButton
                icon={Download}
                label="Save the field as CSV"
                onClick={() =>
                  exportFile(`${designStem()}-field.csv`, csvOf(tableOf(field, drawn.leads[0], units)))
                }
              />
            </div>
            <div className="viewer-body">
              <PlanView drawn={drawn} field={field} animated={false} />
              <ColourScale field={field} animated={false} power={power} />
              <PartMark />
            </div>
          </section>
          <Plot
            name="Field along the guide"
            x={{ label: 'z', unit: unitSymbol('length', units), scale: METRES_PER[units.length] }}
            y={{ label: '|Ey|', unit: 'kV/m', scale: 1e3 }}
            fitY={([, greatest]) => rounded([0, greatest])}
            traces={[envelopeOf(field, drawn.leads[0])]}
          />
        </>
      )}
    </StudyLayout>
  );
}
