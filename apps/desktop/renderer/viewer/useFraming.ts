import { useState } from 'react';
import type { PlanBounds } from '@castellan/core';
import { clamp } from '../plot/scale';
import type { Size } from '../ui/useSize';
import { fitHousing, type Framing } from './PlanDrawing';

export const ZOOM_STEP = 1.5;
/** As multiples of the scale that fits. */
const ZOOM_RANGE = [0.5, 100] as const;
/** Pixels for the labels of ports and dimensions. */
const MARGIN = [72, 30] as const;

export interface Zoom {
  /** About a pixel of the view, or its middle. */
  by(factor: number, x?: number, y?: number): void;
  fit(): void;
}

interface FramingControl extends Zoom {
  pan(x: number, y: number): void;
  /** While a handle is dragged, the picture must not move under it. */
  hold(held: boolean): void;
}

/** Until the user zooms or pans, the view keeps the whole structure in sight. */
export function useFraming(bounds: PlanBounds, { width, height }: Size): [Framing, FramingControl] {
  const [chosen, setChosen] = useState<Framing>();
  const [held, setHeld] = useState<Framing>();
  const fitted = fitHousing(bounds, width, height, MARGIN);
  const framing = held ?? chosen ?? fitted;
  const control: FramingControl = {
    by: (factor, x = width / 2, y = height / 2) =>
      setChosen(({ scale, left, top } = fitted) => {
        const ratio = (fitted.scale * clamp((factor * scale) / fitted.scale, ZOOM_RANGE)) / scale;
        return { scale: ratio * scale, left: x + ratio * (left - x), top: y + ratio * (top - y) };
      }),
    fit: () => setChosen(undefined),
    pan: (x, y) => setChosen(({ scale, left, top } = fitted) => ({ scale, left: left + x, top: top + y })),
    hold: (isHeld) => setHeld(isHeld ? framing : undefined),
  };
  return [framing, control];
}
