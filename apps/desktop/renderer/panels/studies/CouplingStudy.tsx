import { use, useMemo, type ReactElement } from 'react';
import { guideDispersion, MAX_RESONANCE, METRES_PER, unitSymbol, type Design } from '@castellan/core';
import type { CouplingCurve } from '@castellan/synthesis';
import { Plot } from '../../plot/Plot';
import { seriesColour, type LineStyle, type Markers, type Trace } from '../../plot/trace';
import { frequencyAxis } from '../../response/curves';
import { useDocument } from '../../state/document';
import { useResponse } from '../../state/response';
import { Facts, Group, Hint, NumberRow, SelectRow } from '../../ui/form';
import { frequencyText, significant } from '../../ui/format';
import { positive, UnitsContext } from '../../ui/NumberField';
import { Stale, useStaleness } from '../../ui/Stale';
import type { ArgumentsOf } from '../../work/messages';
import { useTask } from '../../work/useTask';
import { RESONANCES } from '../materials/pickers';
import { StudyLayout } from './StudyLayout';
import { studySettings } from './useSettings';
import { useStudiedMedium, widestOf } from './useStudiedMedium';

const useSettings = studySettings<{
  width: number;
  length: number;
  thickness: number;
  opening: number;
  resonance: number;
}>();

/** Cases that coincide, as two of the three axes do, still show through each other. */
const STYLES: readonly LineStyle[] = ['solid', 'solid', 'dashed', 'dotted'];

/** The iris within a run that is nearest the middle of the design, and the cavity before it, or else a pair that suits its guide. */
function pairIn(design: Design): { width: number; length: number; thickness: number; opening: number } {
  const { sections } = design;
  const irises = sections.flatMap((section, i) =>
    i > 1 &&
    !section.from &&
    !sections[i + 1]?.from &&
    section.width < sections[i - 1].width &&
    section.width < sections[i + 1]?.width
      ? [i]
      : [],
  );
  const at = irises.at((irises.length - 1) >> 1);
  if (at)
    return {
      width: sections[at - 1].width,
      length: sections[at - 1].length,
      thickness: sections[at].length,
      opening: sections[at].width,
    };
  const { width } = widestOf(design);
  const share = (of: number): number => Number((of * width).toPrecision(2));
  return { width, length: share(0.8), thickness: share(0.05), opening: share(0.35) };
}

export function CouplingStudy(): ReactElement {
  const units = use(UnitsContext);
  const design = useDocument((state) => state.settled);
  const centre = useResponse(({ solved }) => solved?.figures.centre);
  const { medium, editor } = useStudiedMedium();
  const [settings, set] = useSettings();
  const { width, length, thickness, opening } = { ...pairIn(design), ...settings };
  const halfWaves = centre ? (guideDispersion(medium, width, [centre]).beta[0] * length) / Math.PI : 1;
  const { resonance = Math.min(Math.max(Math.round(halfWaves + 0.2), 1), MAX_RESONANCE) } = settings;

  const curvesRequest = useMemo(
    (): ArgumentsOf<'couplingCurves'> => [
      { guide: { width, height: design.height, medium }, length, thickness, resonance },
    ],
    [width, design.height, medium, length, thickness, resonance],
  );
  const pairRequest = useMemo(
    (): ArgumentsOf<'couplingCoefficient'> => [{ ...curvesRequest[0], opening }],
    [curvesRequest, opening],
  );
  const [task, pair] = [
    useTask('couplingCurves', curvesRequest),
    useTask('couplingCoefficient', pairRequest),
  ];

  const x = { label: 'Opening', unit: unitSymbol('length', units), scale: METRES_PER[units.length] };
  const markers: Markers = {
    positions: [opening],
    active: 0,
    place: (_, position) => set({ opening: Number(position.toPrecision(4)) }),
    remember: () => () => set({ opening }),
  };
  const traces = (curves: readonly CouplingCurve[], key: 'k' | 'centres'): Trace[] =>
    curves.map((curve, i) => ({
      label: `${curve.label.replace('Optic axis', 'Axis')} (ε ${Number(curve.permittivity.toPrecision(4))})`,
      x: Float64Array.from(curve.openings),
      y: Float64Array.from(curve[key]),
      colour: seriesColour(i),
      style: STYLES[i],
    }));
  const found = pair.error ? undefined : pair.value;
  const stale = useStaleness({ ...pair, value: found });
  return (
    <StudyLayout
      task={{ ...task, error: task.error ?? pair.error }}
      settings={
        <>
          <Group title="Two cavities and an iris">
            <NumberRow
              label="Guide width"
              quantity="length"
              value={width}
              check={positive}
              onChange={(next) => set({ width: next })}
            />
            <NumberRow
              label="Cavity length"
              quantity="length"
              value={length}
              check={positive}
              onChange={(next) => set({ length: next })}
            />
            <NumberRow
              label="Iris thickness"
              quantity="length"
              typical={width / 10}
              value={thickness}
              onChange={(next) => set({ thickness: next })}
            />
            <SelectRow
              label="Resonance"
              value={String(resonance)}
              options={RESONANCES}
              onChange={(text) => set({ resonance: Number(text) })}
            />
            <NumberRow
              label="Opening"
              quantity="length"
              value={opening}
              check={positive}
              onChange={(next) => set({ opening: next })}
            />
            <Stale why={stale}>
              <Facts
                facts={[
                  [
                    'Resonances',
                    found ? found.resonances.map((hertz) => frequencyText(hertz, units)).join(' and ') : '–',
                  ],
                  ['Coupling k', found ? significant(found.k, 4) : '–'],
                ]}
              />
            </Stale>
            {(task.value?.length ?? 0) > 1 && (
              <Hint>
                A uniform fill moves both resonances in proportion, so the curves of k lie together and only
                their frequencies differ.
              </Hint>
            )}
          </Group>
          {editor}
        </>
      }
    >
      {task.value && (
        <>
          <Plot
            zoomGroup="coupling"
            name="Coupling against opening"
            x={x}
            y={{ label: 'Coupling k' }}
            traces={traces(task.value, 'k')}
            markers={markers}
          />
          <Plot
            zoomGroup="coupling"
            name="Centre of the pair"
            x={x}
            y={frequencyAxis(units)}
            traces={traces(task.value, 'centres')}
            markers={markers}
          />
        </>
      )}
    </StudyLayout>
  );
}
