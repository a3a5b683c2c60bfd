/** The electric field as pixels, for the 3D view and the plan alike. */
import type { FieldPicture } from '../work/tasks/fields';

type Colour = readonly [number, number, number];

/** Both ramps change steadily in lightness, so they read without colour vision. */
const RAMPS: Record<'magnitude' | 'signed', readonly Colour[]> = {
  magnitude: [
    [16, 20, 52],
    [58, 44, 128],
    [134, 52, 140],
    [208, 74, 104],
    [248, 146, 62],
    [252, 240, 160],
  ],
  signed: [
    [176, 228, 255],
    [44, 126, 214],
    [16, 20, 52],
    [220, 96, 52],
    [252, 232, 150],
  ],
};

export type Ramp = keyof typeof RAMPS;

export const rampGradient = (ramp: Ramp): string =>
  `linear-gradient(to right, ${RAMPS[ramp].map((colour) => `rgb(${colour.join()})`).join()})`;

/** A point in metal borrows its strongest neighbour's colour, or smoothing would darken the field where it is highest. */
function beside(strength: Float64Array, point: number, column: number): number {
  if (strength[point] > 0) return point;
  const [below, above] = [
    point % column > 0 ? point - 1 : point,
    (point + 1) % column > 0 ? point + 1 : point,
  ];
  return [below, above, point - column, point + column].reduce((a, b) => (strength[b] > strength[a] ? b : a));
}

/** The field's size, or Ey at the instant ωt = `phase`. Rows run along z, and the first row is at the least x. */
export function fieldImage({ z, x, ey, strength, peak }: FieldPicture, phase?: number): ImageData {
  const image = new ImageData(z.length, x.length);
  const ramp = RAMPS[phase === undefined ? 'magnitude' : 'signed'];
  const [cos, sin] = [Math.cos(phase ?? 0), Math.sin(phase ?? 0)];
  const top = peak.magnitude || 1;
  for (let i = 0, point = 0; i < z.length; i++)
    for (let j = 0; j < x.length; j++, point++) {
      const from = 2 * (strength ? beside(strength, point, x.length) : point);
      const [re, im] = [ey[from] / top, ey[from + 1] / top];
      const size = strength ? strength[from / 2] / top : Math.sqrt(re * re + im * im);
      const share = phase === undefined ? size : (1 + re * cos - im * sin) / 2;
      const along = Math.min(Math.max(share || 0, 0), 0.9999) * (ramp.length - 1);
      const stop = Math.floor(along);
      const to = 4 * (j * z.length + i);
      for (let channel = 0; channel < 3; channel++)
        image.data[to + channel] =
          ramp[stop][channel] + (along - stop) * (ramp[stop + 1][channel] - ramp[stop][channel]);
      image.data[to + 3] = 255;
    }
  return image;
}

const CYCLE_MS = 1800;

/** Hands `show` the still image, or one for each frame. Returns the way to stop. */
export function playField(
  field: FieldPicture,
  animated: boolean,
  show: (image: ImageData) => void,
): () => void {
  let request = 0;
  const frame = (time: number): void => {
    show(fieldImage(field, (2 * Math.PI * time) / CYCLE_MS));
    request = requestAnimationFrame(frame);
  };
  if (animated) frame(performance.now());
  else show(fieldImage(field));
  return () => cancelAnimationFrame(request);
}
