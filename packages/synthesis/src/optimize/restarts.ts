/** Other places to start from, when the nearest optimum is far from the mask. */
import { uniform } from '../numeric/random';
import type { Space } from './space';

const RESTARTS = 12;
const SEED = 1;

/**
 * The usual trap is a resonator left outside the band. So each start moves all the lengths one way, which carries
 * the band up or down, and all the other variables one way, which widens or narrows it, with a little scatter on top.
 * They are seeded, so a run can be repeated.
 */
export function otherStarts({ variables, counts, start }: Space): number[][] {
  return Array.from({ length: RESTARTS }, (_, trial) => {
    const draw = (index: number): number => 2 * uniform(SEED, trial, index) - 1;
    return variables.map(({ parameter, min, max }, i) => {
      if (counts.includes(i)) return start[i];
      const shared = parameter.endsWith('.length') ? draw(0) : draw(1);
      const moved = start[i] + (max - min) * (0.25 * shared + 0.05 * draw(i + 2));
      return Math.max(min, Math.min(max, moved));
    });
  });
}
