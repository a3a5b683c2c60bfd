import { use, useMemo, type ReactElement } from 'react';
import { cutoffFrequency, sweepFrequencies } from '@castellan/core';
import { Plot } from '../../plot/Plot';
import { seriesColour, type LineStyle, type Trace } from '../../plot/trace';
import { frequencyAxis } from '../../response/curves';
import { useDocument } from '../../state/document';
import { useMarkers } from '../../state/markers';
import { Facts, Group, Hint, NumberRow } from '../../ui/form';
import { bandText, frequencyText } from '../../ui/format';
import { positive, UnitsContext, within } from '../../ui/NumberField';
import type { ArgumentsOf } from '../../work/messages';
import type { DispersionCurve } from '../../work/tasks/studies';
import { useTask } from '../../work/useTask';
import { WIRE_MODELS } from '../materials/MediumEditor';
import { StudyLayout } from './StudyLayout';
import { studySettings } from './useSettings';
import { useStudiedMedium, widestOf } from './useStudiedMedium';

const useSettings = studySettings<{ width: number; mode: number; start: number; stop: number }>();

const POINTS = 801;
const STYLES: Record<DispersionCurve['model'], LineStyle> = {
  plain: 'fine',
  pendry: 'dashed',
  belov: 'dashed',
  scaled: 'dotted',
  real: 'solid',
};

export function DispersionStudy(): ReactElement {
  const units = use(UnitsContext);
  const design = useDocument((state) => state.settled);
  const markers = useMarkers();
  const { medium, editor } = useStudiedMedium();
  const [settings, set] = useSettings();
  const sweep = sweepFrequencies(design.sweep);
  const { width = widestOf(design).width, mode = 1 } = settings;
  const round = (hertz: number): number => Number(hertz.toPrecision(2));
  const {
    start = Math.min(sweep[0], round(0.6 * cutoffFrequency({ ...medium, wires: undefined }, width))),
    stop = Math.max(sweep.at(-1)!, round(1.5 * cutoffFrequency(medium, width, mode))),
  } = settings;
  const request = useMemo(
    (): ArgumentsOf<'dispersion'> => [
      medium,
      width,
      mode,
      sweepFrequencies({ start, stop, points: POINTS }),
      units,
    ],
    [medium, width, mode, start, stop, units],
  );
  const task = useTask('dispersion', request);
  const { curves = [], bands = [], notes = [] } = task.value ?? {};

  const labelOf = ({ model }: DispersionCurve): string =>
    ({ ...WIRE_MODELS, real: 'Real wires', plain: curves.length > 1 ? 'No wires' : `TE${mode}0` })[model];
  const traces = (part: 'alpha' | 'beta'): Trace[] =>
    curves.map((curve, i) => ({
      label: labelOf(curve),
      x: curve.frequencies,
      y: curve[part],
      style: STYLES[curve.model],
      colour: curve.model === 'real' ? 'var(--text)' : seriesColour(i),
    }));
  const backwards = 'The start must be below the stop.';
  return (
    <StudyLayout
      task={task}
      settings={
        <>
          <Group title="Cutoff">
            <Facts
              facts={[
                ...curves.map((curve) => [labelOf(curve), frequencyText(curve.cutoff, units)] as const),
                ...(medium.splitRings ? bands : []).map(
                  (band) =>
                    [
                      band.backward ? 'Backward wave' : 'Forward wave',
                      Number.isFinite(band.stop)
                        ? bandText(band, units)
                        : `above ${frequencyText(band.start, units)}`,
                    ] as const,
                ),
              ]}
            />
            {notes.map((note) => (
              <Hint key={note}>{note}</Hint>
            ))}
          </Group>
          <Group title="Settings">
            <NumberRow
              label="Guide width"
              quantity="length"
              value={width}
              check={positive}
              onChange={(next) => set({ width: next })}
            />
            <NumberRow
              label="Mode m of TEm0"
              integer
              value={mode}
              check={within(1, 9)}
              onChange={(next) => set({ mode: next })}
            />
            <NumberRow
              label="From"
              quantity="frequency"
              value={start}
              check={(next) => positive(next) || (next >= stop && backwards)}
              onChange={(next) => set({ start: next, stop })}
            />
            <NumberRow
              label="To"
              quantity="frequency"
              value={stop}
              check={(next) => next <= start && backwards}
              onChange={(next) => set({ start, stop: next })}
            />
          </Group>
          {editor}
        </>
      }
    >
      {task.value && (
        <>
          <Plot
            zoomGroup="dispersion"
            name="Phase constant"
            x={frequencyAxis(units)}
            y={{ label: 'β', unit: 'rad/m' }}
            traces={traces('beta')}
            markers={markers}
          />
          <Plot
            zoomGroup="dispersion"
            name="Attenuation constant"
            x={frequencyAxis(units)}
            y={{ label: 'α', unit: 'Np/m' }}
            traces={traces('alpha')}
            markers={markers}
          />
        </>
      )}
    </StudyLayout>
  );
}
