import { useState } from 'react';
import type { AxisLimits, PlotAxis, Sweep } from '@castellan/core';
import { create } from 'zustand';
import { useDocument } from '../state/document';
import { changeAxes, savedView } from '../state/savedView';
import type { Axis, Range } from './trace';

/** The limits that the user has typed or zoomed to. An axis that is left out follows the data. */
export interface Zoom {
  readonly x?: Range;
  readonly y?: Range;
}

/** The group of plots whose x is the design's sweep. Its limits are saved with the design. */
const SWEEP = 'sweep';

const useSpans = create<Readonly<Record<string, Range | undefined>>>(() => ({}));

const endsOf = (sweep: Sweep): Range =>
  'frequencies' in sweep ? [sweep.frequencies[0], sweep.frequencies.at(-1)!] : [sweep.start, sweep.stop];

useDocument.subscribe(({ generation, design }, before) => {
  const [start, stop] = endsOf(design.sweep);
  const opened = generation !== before.generation;
  if (!opened && String([start, stop]) === String(endsOf(before.design.sweep))) return;
  useSpans.setState({}, true);
  // Limits that the sweep has left would show an empty plot.
  const limits = savedView().axes?.frequency;
  if (!opened && limits && (limits.max <= start || limits.min >= stop)) changeAxes({ frequency: undefined });
});

const rangeOf = (limits: AxisLimits | undefined, scale = 1): Range | undefined =>
  limits && [limits.min * scale, limits.max * scale];

function limitsOf(range: Range | undefined, scale = 1): AxisLimits | undefined {
  const [min, max] = range?.map((end) => Number((end / scale).toPrecision(12))) ?? [];
  return range && { min, max };
}

/**
 * Plots of one `group` zoom along x together. A zoom in y is saved with the design as the axis `savedAs`, or else
 * lasts for as long as the plot shows the same quantity. Setting it gives the reason if it is refused.
 */
export function useZoom(
  group: string,
  { label, scale }: Axis,
  savedAs?: PlotAxis,
): [Zoom, (zoom: Zoom) => string | undefined] {
  const axes = useDocument(({ annotations }) => annotations.view?.axes);
  const span = useSpans((spans) => spans[group]);
  const [level, setLevel] = useState<{ label: string; y?: Range }>();
  const passing = level?.label === label ? level.y : undefined;
  return [
    {
      x: group === SWEEP ? rangeOf(axes?.frequency) : span,
      y: savedAs ? rangeOf(axes?.[savedAs], scale) : passing,
    },
    ({ x, y }) => {
      if (group !== SWEEP) useSpans.setState({ [group]: x });
      if (!savedAs) setLevel({ label, y });
      return changeAxes({
        ...(group === SWEEP && { frequency: limitsOf(x) }),
        ...(savedAs && { [savedAs]: limitsOf(y, scale) }),
      });
    },
  ];
}
