/** Checks on a lattice as a whole, which name the value to change. They come before it is made into posts. */
import type { Design, Section } from '../design';
import type { Lattice } from '../lattice';
import { LIMITS } from '../limits';
import { isWholeNumber } from '../parameters';
import { formatCount } from '../wording';
import type { Report } from './report';
import { ROUNDING } from './walls';

/** `prefix` leads the place of each problem. */
export function checkLattice(
  { width, length }: Pick<Section, 'width' | 'length'>,
  lattice: Lattice,
  prefix: string,
  report: Report,
): void {
  const { radius, spacing } = lattice;
  const slack = ROUNDING * width;
  if (spacing <= 2 * radius + slack)
    return report.add(
      `${prefix}spacing`,
      `found ${report.length(spacing)}; expected more than the wires' diameter, ${report.length(2 * radius)}`,
    );
  // A wire may reach the end of its section, but not a side wall.
  for (const [key, room, span] of [
    ['columns', width - 2 * slack, `a width of ${report.length(width)}`],
    ['rows', length + 2 * slack, `a length of ${report.length(length)}`],
  ] as const) {
    const most = Math.max(Math.floor((room - 2 * radius) / spacing) + 1, 0);
    if (!Number.isInteger(lattice[key]))
      report.add(prefix + key, `found ${lattice[key]}; expected a whole number`);
    else if (lattice[key] > most)
      report.add(
        prefix + key,
        `found ${formatCount(lattice[key])}; ${most ? `at most ${formatCount(most)}` : 'none'} of these wires, ${report.length(spacing)} apart, will fit ${span}`,
      );
  }
}

function checkCountGoals({ variables = [], tolerances = [] }: Design, report: Report): void {
  variables.forEach(({ parameter, linked = [], opposed = [], ...bounds }, i) => {
    const whole = isWholeNumber(parameter);
    if ([...linked, ...opposed].some((path) => isWholeNumber(path) !== whole))
      report.add(`variables[${i}]`, 'links a count to a value that is none; expected rows and columns alone');
    for (const key of whole ? (['min', 'max'] as const) : [])
      if (!Number.isInteger(bounds[key]) || bounds[key] < 1)
        report.add(`variables[${i}].${key}`, `found ${bounds[key]}; expected a whole number, 1 or greater`);
  });
  tolerances.forEach(({ parameter }, i) => {
    if (isWholeNumber(parameter))
      report.add(
        `tolerances[${i}].parameter`,
        `found ${parameter}, a count, which does not stray; expected a dimension or material value`,
      );
  });
}

export function checkLattices(design: Design, report: Report): void {
  const { sections } = design;
  if (!sections.some(({ lattice }) => lattice)) return;
  let posts = sections.reduce((sum, section) => sum + (section.posts?.length ?? 0), 0);
  for (const [i, section] of sections.entries()) {
    if (!section.lattice) continue;
    checkLattice(section, section.lattice, `sections[${i}].lattice.`, report);
    posts += section.lattice.rows * section.lattice.columns;
    if (posts > LIMITS.posts)
      return report.add(
        `sections[${i}].lattice`,
        `brings the design to ${formatCount(posts)} posts and wires; expected at most ${formatCount(LIMITS.posts)}`,
      );
  }
  checkCountGoals(design, report);
}
