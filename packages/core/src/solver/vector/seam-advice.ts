/** What to tell a user whose plain guide, between a step in height and an obstacle, is too short for the tolerance. */
import { formatLength, unitsOf } from '../../design';
import { lengthForReach } from '../layout/deep-zones';
import { aperturesOf } from '../layout/layout';
import type { Model } from '../model';
import { modeName, type PortMode } from '../port-modes';
import { linesOf } from './lines';
import { kappasOf, tensorAlong } from './vector-shape';

/** A longer guide also retunes what it joins, so the length that is advised aims this much below the tolerance. */
const MARGIN = 3;

/** `excess` is the error over the tolerance, at a frequency. */
export function seamAdvice({ design, layout, plan }: Model, excess: number, frequency: number): string {
  const { seams, isHalved } = layout.depth!;
  const stretches = plan.depth!.cutShort.map((index) => {
    const seam = seams[index];
    const { medium, axis, width, rise, halved } = layout.cells.find(
      (cell) => cell.isDeep && aperturesOf(cell).includes(seam.aperture),
    )!;
    // The mode that dies away most slowly, of those that the step can make.
    const mode: PortMode = {
      kind: 'TE',
      m: halved || !plan.depth!.hasEx[seam.aperture] ? 1 : 0,
      n: isHalved ? 2 : 1,
    };
    const kappas = kappasOf({ tensor: tensorAlong(medium, axis), lossTangent: 0 }, frequency);
    const lines = linesOf((mode.m * Math.PI) / width, (mode.n * Math.PI) / (rise[1] - rise[0]), kappas);
    return { ...seam, width, mode, decay: Math.min(...lines.map(({ gamma }) => gamma.re)) };
  });
  const { path, source, length, reach, width, mode, decay } = stretches.reduce((a, b) =>
    b.decay * b.reach < a.decay * a.reach ? b : a,
  );
  const start = `The field varies with height where ${source} starts, and what stands beyond the plain guide of ${path} is solved only for a field that does not.`;
  if (decay === 0)
    return `${start} ${modeName(mode)} travels in that guide, so no length of it is enough: use a lower guide, or a lower frequency.`;
  const needed = Math.max(
    lengthForReach(reach + Math.log(MARGIN * excess) / (2 * decay), width),
    length + Math.log(MARGIN * excess) / (2 * decay),
  );
  const [has, needs] = [length, needed].map((metres) => formatLength(metres, unitsOf(design), 3));
  return `${start} That guide is ${has} long, and must be at least ${needs}.`;
}
