/** Checks on counts and on single numbers. */
import { SPEED_OF_LIGHT } from '../../constants';
import { hostPermittivity } from '../../media/tensor';
import { mediumOf, type Design, type Sweep } from '../design';
import { LIMITS } from '../limits';
import { formatPath } from '../paths';
import { DESIGN, visitNumbers, type NumberRule, type Sign } from '../shape';
import type { Quantity } from '../units';
import { formatCount, quoteValue } from '../wording';
import type { Report } from './report';

/** How each sign is worded after "expected". */
export const ALLOWED_BY_SIGN: Readonly<Record<Sign, string>> = {
  positive: 'a number greater than 0',
  'non-negative': 'a number, 0 or greater',
  any: 'a number',
};

/** SI bounds on a positive value, far outside real hardware, that keep the arithmetic clear of overflow. */
const EXTREMES: Readonly<Record<Quantity, readonly [number, number]>> = {
  length: [1e-9, 1e4],
  frequency: [1, 1e15],
  angle: [0, 1e6],
  conductivity: [1e-3, 1e30],
  dimensionless: [1e-6, 1e6],
};

function expectation(value: number, { quantity, sign }: NumberRule, report: Report): string | undefined {
  const signFits = sign === 'any' || value > 0 || (value === 0 && sign === 'non-negative');
  if (!Number.isFinite(value) || !signFits) return ALLOWED_BY_SIGN[sign];
  const [least, most] = EXTREMES[quantity];
  if (Math.abs(value) > most) return `a size of at most ${report.show(most, quantity)}`;
  return sign === 'positive' && value < least ? `at least ${report.show(least, quantity)}` : undefined;
}

export function checkNumbers(design: Design, report: Report): void {
  visitNumbers(DESIGN, design, (value, rule, keys) => {
    const expected = report.full ? undefined : expectation(value, rule, report);
    if (!expected) return;
    const found = Number.isFinite(value) ? report.show(value, rule.quantity) : quoteValue(value);
    report.add(formatPath(keys), `found ${found}; expected ${expected}`);
  });
}

export function checkCounts(design: Design, report: Report): void {
  const { sections, sweep } = design;
  const within = (place: string, found: number, least: number, most: number, noun: string): void => {
    if (!Number.isInteger(found) || found < least || found > most)
      report.add(
        place,
        `found ${formatCount(found)} ${noun}; expected a whole number from ${least} to ${formatCount(most)}`,
      );
  };
  within('sections', sections.length, 1, LIMITS.sections, 'sections');
  within('windows', design.windows?.length ?? 0, 0, LIMITS.windows, 'windows');
  const posts = sections.reduce((sum, section) => sum + (section.posts?.length ?? 0), 0);
  within('sections', posts, 0, LIMITS.posts, 'posts in all');
  sections.forEach(({ septa }, i) => {
    if (septa) within(`sections[${i}].septa`, septa.length, 0, LIMITS.septaPerSection, 'septa');
  });
  if ('frequencies' in sweep)
    within('sweep.frequencies', sweep.frequencies.length, 1, LIMITS.points, 'points');
  else within('sweep.points', sweep.points, 1, LIMITS.points, 'points');
}

export function checkSweep(sweep: Sweep, report: Report): void {
  if ('frequencies' in sweep) {
    const list = sweep.frequencies;
    const i = list.findIndex((frequency, k) => k > 0 && frequency <= list[k - 1]);
    if (i < 0) return;
    const [found, before] = [report.frequency(list[i]), report.frequency(list[i - 1])];
    return report.add(
      `sweep.frequencies[${i}]`,
      `found ${found} after ${before}; expected rising frequencies`,
    );
  }
  const { start, stop, points } = sweep;
  if (stop < start || (stop === start && points > 1))
    report.add(
      'sweep.stop',
      `found ${report.frequency(stop)}; expected more than the start, ${report.frequency(start)}`,
    );
  else if (points === 1 && stop > start)
    report.add('sweep.points', 'found 1; expected at least 2, unless start and stop are equal');
  else if (stop - start < 1e-14 * stop * (points - 1))
    report.add(
      'sweep.points',
      `found ${formatCount(points)}; that many cannot be told apart in so narrow a band`,
    );
}

export function checkElectricalSize(design: Design, report: Report): void {
  const { sweep, sections, windows = [] } = design;
  const top = 'frequencies' in sweep ? sweep.frequencies[sweep.frequencies.length - 1] : sweep.stop;
  for (const [i, section] of [...sections, ...windows].entries()) {
    const index = Math.sqrt(hostPermittivity(mediumOf(design, section)));
    const { height = 0 } = sections[i] ?? {};
    const [key, size] = height > section.width ? ['height', height] : ['width', section.width];
    const modes = Math.floor((2 * size * index * top) / SPEED_OF_LIGHT);
    if (modes <= LIMITS.propagatingModes) continue;
    return report.add(
      i < sections.length ? `sections[${i}].${key}` : `windows[${i - sections.length}].width`,
      `found ${report.length(size)}, in which ${formatCount(modes)} modes propagate at ${report.frequency(top)}; ` +
        `expected at most ${LIMITS.propagatingModes} modes. Check the units`,
    );
  }
}
