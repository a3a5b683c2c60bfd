import { use, useMemo, type ReactElement } from 'react';
import {
  channelLabel,
  findParameter,
  formatPath,
  isChain,
  isWholeNumber,
  parsePath,
  portCount,
  portsOf,
  sParameters,
  sweepFrequencies,
  worstFiguresNote,
  type Design,
  type SParameter,
} from '@castellan/core';
import { tidy } from '../../editor/sectionEdits';
import { Plot } from '../../plot/Plot';
import { CURVES, frequencyAxis, tracesOf } from '../../response/curves';
import { useDocument } from '../../state/document';
import { useMarkers } from '../../state/markers';
import { forSolver } from '../../state/response';
import { useView } from '../../state/view';
import { Check, Group, Hint, NumberRow, Row, SelectRow, Table } from '../../ui/form';
import { fixed, frequencyDigits, quantityText } from '../../ui/format';
import { UnitsContext, within } from '../../ui/NumberField';
import type { ArgumentsOf } from '../../work/messages';
import { useTask } from '../../work/useTask';
import { ParameterPicker, useParameters, usePlaceWords } from '../ParameterPicker';
import { StudyLayout } from './StudyLayout';
import { studySettings } from './useSettings';

const useSettings = studySettings<{
  path: string;
  from: number;
  to: number;
  count: number;
  mirrored: boolean;
  upper: SParameter;
  lower: SParameter;
}>();

const USUAL_MEMBERS = 5;
const MOST_MEMBERS = 14;

/** The same value of the section at the other end, if it is equal now. */
function twinOf(design: Design, path: string): string | undefined {
  const keys = parsePath(path)!;
  if (!isChain(design) || keys[0] !== 'sections' || keys.at(-1) === 'z') return undefined;
  const twin = formatPath(keys.with(1, design.sections.length - 1 - (keys[1] as number)));
  return twin !== path && findParameter(design, twin) === findParameter(design, path) ? twin : undefined;
}

export function FamilyStudy(): ReactElement {
  const units = use(UnitsContext);
  const design = useDocument((state) => state.settled);
  const tolerance = useView((view) => view.tolerance);
  const markers = useMarkers();
  const [settings, set] = useSettings();
  const { all, parameter } = useParameters(settings.path);
  const { path, value, quantity } = parameter;
  const atZero = {
    length: design.sections[0].width / 50,
    frequency: sweepFrequencies(design.sweep)[0] / 1000,
    angle: 90,
    conductivity: 0,
    dimensionless: 0.001,
  }[quantity];
  const middle = Number(value.toPrecision(5));
  const whole = isWholeNumber(path);
  const reach = Number((0.04 * Math.abs(value)).toPrecision(1));
  // A count is taken downwards, as more wires may not fit.
  const usual = whole
    ? [Math.max(value - (USUAL_MEMBERS - 1), 1), value]
    : [tidy(middle - reach), value ? tidy(middle + reach) : Number(atZero.toPrecision(1))];
  const { from = usual[0], to = usual[1], count = USUAL_MEMBERS, mirrored = false } = settings;
  const placeWords = usePlaceWords();
  const offered = sParameters(portCount(design));
  const chosen = (name: SParameter): SParameter => (offered.includes(name) ? name : 'S11');
  const plots = { upper: chosen(settings.upper ?? 'S21'), lower: chosen(settings.lower ?? 'S11') };
  const { upper } = plots;
  const twin = twinOf(design, path);
  const other = mirrored ? twin : undefined;

  const request = useMemo((): ArgumentsOf<'solveFamily'> => {
    const values = new Set(
      Array.from({ length: count }, (_, i) =>
        (whole ? Math.round : tidy)(from + ((to - from) * i) / (count - 1)),
      ),
    );
    return [forSolver(design), other ? [path, other] : [path], [...values], tolerance];
  }, [design, path, other, from, to, count, whole, tolerance]);
  const task = useTask('solveFamily', request, path);
  const members = useMemo(
    () =>
      task.value?.map(({ value: at, plotted, figures, channels }) => {
        const channel =
          channels?.find(({ from, to }) => portsOf(upper).every((port) => port === from || port === to)) ??
          channels?.[0];
        return {
          label: quantityText(at, quantity, units, 6),
          plotted,
          channel,
          figures: channel?.figures ?? figures,
        };
      }),
    [task.value, quantity, units, upper],
  );

  const cell = (figure: number | undefined, text: (known: number) => string): string =>
    figure === undefined ? '–' : text(figure);
  const hertz = (figure?: number): string => cell(figure, (known) => frequencyDigits(known, units));
  return (
    <StudyLayout
      task={task}
      settings={
        <>
          <Group title="Settings">
            <Row label="Parameter">
              <ParameterPicker
                label="Parameter"
                all={all}
                value={path}
                onChange={(next) => set({ path: next, from: undefined, to: undefined })}
              />
            </Row>
            <NumberRow
              label="From"
              quantity={quantity}
              integer={whole}
              value={from}
              onChange={(next) => set({ from: next })}
            />
            <NumberRow
              label="To"
              quantity={quantity}
              integer={whole}
              value={to}
              onChange={(next) => set({ to: next })}
            />
            <NumberRow
              label="Responses"
              integer
              value={count}
              check={within(2, MOST_MEMBERS)}
              onChange={(next) => set({ count: next })}
            />
            {portCount(design) > 2 &&
              (['upper', 'lower'] as const).map((plot) => (
                <SelectRow
                  key={plot}
                  label={plot === 'upper' ? 'Upper plot' : 'Lower plot'}
                  value={plots[plot]}
                  options={offered.map((name) => [name, name])}
                  onChange={(name) => set({ [plot]: name })}
                />
              ))}
            {twin && (
              <Check
                label={`Move ${placeWords(twin)} too`}
                checked={mirrored}
                onChange={(on) => set({ mirrored: on })}
              />
            )}
          </Group>
          {members?.some(({ figures }) => figures.centre) && (
            <Group title="Figures">
              <Table
                label="Family figures"
                head={['Value', `Centre, ${units.frequency}`, `Width, ${units.frequency}`, 'Worst RL, dB']}
                rows={members.map(({ label, figures }) => [
                  label,
                  hertz(figures.centre),
                  hertz(figures.bandwidth),
                  cell(figures.worstReturnLoss, (level) => fixed(level, 1)),
                ])}
              />
              <Hint>
                {members[0].channel && `Of the channel from ${channelLabel(design, members[0].channel)}. `}
                {worstFiguresNote(members[0].figures)}
              </Hint>
            </Group>
          )}
        </>
      }
    >
      {members &&
        [...new Set(Object.values(plots))].map((name) => (
          <Plot
            key={name}
            zoomGroup="sweep"
            name={`${name} as ${placeWords(path)} changes`}
            x={frequencyAxis(units)}
            y={{ label: name, unit: 'dB' }}
            fitY={CURVES.magnitude.fit}
            markers={markers}
            traces={members.flatMap(({ label, plotted }, i) =>
              tracesOf({ network: plotted, firstColour: i, style: i < 7 ? 'solid' : 'dashed' }, 'magnitude', [
                name,
              ]).map((trace) => ({ ...trace, label })),
            )}
          />
        ))}
    </StudyLayout>
  );
}
