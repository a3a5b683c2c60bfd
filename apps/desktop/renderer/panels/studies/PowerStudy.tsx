import { use, useMemo, type ReactElement } from 'react';
import { formatCount, METRES_PER, STANDARD_PRESSURE, unitSymbol, type Units } from '@castellan/core';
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
import { IconButton, Segments } from '../../ui/buttons';
import { Facts, Group, Hint, Notes, NumberRow } from '../../ui/form';
import { positive, UnitsContext, within } from '../../ui/NumberField';
import { errorLines } from '../../ui/problems';
import { PartMark, StaleParts, useStaleness } from '../../ui/Stale';
import { ColourScale } from '../../viewer/ColourScale';
import { sidePlaneOf } from '../../viewer/elevation';
import { drawnOf, hasHeights } from '../../viewer/parts';
import { PlanView } from '../../viewer/PlanView';
import { SideView } from '../../viewer/SideView';
import type { ArgumentsOf } from '../../work/messages';
import type { FieldPicture } from '../../work/tasks/fields';
import { useTask } from '../../work/useTask';
import { DrivenPortRow } from './DrivenPortRow';
import { PowerFigures } from './PowerFigures';
import { StudyLayout } from './StudyLayout';
import { studySettings } from './useSettings';

const useSettings = studySettings<{ kilopascals: number; edgeDistance: number; view: 'plan' | 'side' }>();

const qText = (q: number): string =>
  Number.isFinite(q) ? formatCount(Math.round(Number(q.toPrecision(4)))) : 'no loss';

/** The largest sample across the picture, at each place along it. */
function envelopeOf({ z, x, ey, strength }: FieldPicture, lead: number): Trace {
  const sizeAt = (point: number): number => strength?.[point] ?? Math.hypot(ey[2 * point], ey[2 * point + 1]);
  return {
    label: strength ? 'Largest |E| up the height, smoothed at sharp edges' : 'Largest |Ey| across the guide',
    x: z.map((along) => along - lead),
    y: z.map((_, i) => x.reduce((most, _x, j) => Math.max(most, sizeAt(i * x.length + j)), 0)),
    colour: seriesColour(1),
  };
}

function tableOf({ z, x, ey, strength, side }: FieldPicture, lead: number, { length }: Units): Column[] {
  const column = (title: string, at: (point: number) => number): Column => ({
    title,
    values: Float64Array.from({ length: ey.length / 2 }, (_, point) => at(point)),
  });
  return [
    column(`z (${length})`, (point) => (z[Math.floor(point / x.length)] - lead) / METRES_PER[length]),
    column(`${side ? 'y' : 'x'} (${length})`, (point) => x[point % x.length] / METRES_PER[length]),
    column('Re Ey (V/m)', (point) => ey[2 * point]),
    column('Im Ey (V/m)', (point) => ey[2 * point + 1]),
    ...(strength ? [{ title: '|E| (V/m)', values: strength }] : []),
  ];
}

export function PowerStudy(): ReactElement {
  const units = use(UnitsContext);
  const design = useDocument((state) => state.settled);
  const { power, drivenPort: port } = useView();
  const frequency = useMarkedFrequency();
  const active = useView((view) => view.activeMarker);
  const drawn = useMemo(() => drawnOf(design), [design]);
  const [settings, change] = useSettings();
  const {
    kilopascals = STANDARD_PRESSURE / 1000,
    edgeDistance,
    view = hasHeights(drawn.plan) ? 'side' : 'plan',
  } = settings;
  const qRequest = useMemo(
    (): ArgumentsOf<'unloadedQ'> | undefined => (frequency ? [forSolver(design), frequency] : undefined),
    [design, frequency],
  );
  const fieldRequest = useMemo(
    (): ArgumentsOf<'field'> | undefined =>
      frequency
        ? [
            drawn.design,
            frequency,
            { power, port, edgeDistance },
            view === 'side' ? sidePlaneOf(drawn) : undefined,
          ]
        : undefined,
    [drawn, frequency, power, port, edgeDistance, view],
  );
  const powerRequest = useMemo(
    (): ArgumentsOf<'powerHandling'> | undefined =>
      frequency
        ? [forSolver(design), frequency, { power, port, edgeDistance, pressure: 1000 * kilopascals }]
        : undefined,
    [design, frequency, power, port, edgeDistance, kilopascals],
  );
  const [quality, picture] = [useTask('unloadedQ', qRequest), useTask('field', fieldRequest)];
  const handling = useTask('powerHandling', powerRequest);
  const task = {
    value: handling.value,
    error: handling.error ?? picture.error,
    pending: handling.pending || picture.pending,
  };
  const [q, field] = [quality.error ? undefined : quality.value, picture.value];
  const staleQ = useStaleness({ ...quality, value: q });
  const View = field?.side ? SideView : PlanView;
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
            <DrivenPortRow />
            <NumberRow
              label="Air pressure"
              suffix="kPa"
              value={kilopascals}
              check={within(1e-9, 1e5)}
              onChange={(value) => change({ kilopascals: value })}
            />
            {(edgeDistance ?? handling.value?.edgeDistance) !== undefined && (
              <NumberRow
                label="Distance from an edge"
                quantity="length"
                value={edgeDistance}
                empty="automatic"
                check={positive}
                onChange={(metres) => change({ edgeDistance: metres })}
              />
            )}
          </Group>
          {handling.value && <PowerFigures handling={handling.value} />}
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
          <section className="viewer" aria-label={field.side ? 'Field from the side' : 'Field in plan'}>
            <div className="toolbar">
              <h2>Field</h2>
              <Segments
                label="Cut"
                options={{ plan: 'Plan', side: 'Side cut' }}
                value={view}
                onChange={(next) => change({ view: next })}
              />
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
              <View drawn={drawn} field={field} animated={false} />
              <ColourScale field={field} animated={false} power={power} />
              <PartMark />
            </div>
          </section>
          <Plot
            name="Field along the guide"
            x={{ label: 'z', unit: unitSymbol('length', units), scale: METRES_PER[units.length] }}
            y={{ label: field.strength ? '|E|' : '|Ey|', unit: 'kV/m', scale: 1e3 }}
            fitY={([, greatest]) => rounded([0, greatest])}
            traces={[envelopeOf(field, drawn.leads[0])]}
          />
        </>
      )}
    </StudyLayout>
  );
}
