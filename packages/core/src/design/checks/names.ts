/** Checks on the names that join sections into a plan. Nothing can be placed until they pass. */
import { sectionsByName } from '../../structure/resolve';
import { SIDES, type Design } from '../design';
import { LIMITS } from '../limits';
import { formatChoices, nearestWord, quoteValue } from '../wording';
import type { Report } from './report';

export function checkNames(design: Design, report: Report): void {
  const { sections, windows = [], ports } = design;
  const named = sectionsByName(design);
  const find = (name: unknown, place: string): number | undefined => {
    const index = named.get(name as string);
    if (index !== undefined || report.full) return index;
    const known = [...named.keys()].filter((key) => typeof key === 'string');
    const hint = known.length
      ? `the nearest is ${quoteValue(nearestWord(String(name), known))}`
      : 'none has a "name"';
    report.add(place, `found ${quoteValue(name)}; expected the name of a section, and ${hint}`);
    return undefined;
  };

  sections.forEach(({ name, from }, i) => {
    if (name !== undefined && (typeof name !== 'string' || name.trim() === ''))
      report.add(`sections[${i}].name`, `found ${quoteValue(name)}; expected some text`);
    else if (name !== undefined && named.get(name) !== i)
      report.add(
        `sections[${i}].name`,
        `found ${quoteValue(name)}, which sections[${named.get(name)}] has too; expected a name of its own`,
      );
    if (!from) return;
    if (!SIDES.includes(from.side))
      report.add(
        `sections[${i}].from.side`,
        `found ${quoteValue(from.side)}; expected ${formatChoices(SIDES.map(quoteValue))}`,
      );
    const place = `sections[${i}].from.section`;
    const parent = find(from.section, place);
    if (parent !== undefined && parent >= i)
      report.add(
        place,
        `found ${quoteValue(from.section)}, which is sections[${parent}]; expected a section that is listed before this one`,
      );
  });

  windows.forEach(({ between }, i) => {
    const place = `windows[${i}].between`;
    if (!Array.isArray(between) || between.length !== 2)
      return report.add(place, `found ${quoteValue(between)}; expected a list of two names`);
    const [first, second] = between.map((name, k) => find(name, `${place}[${k}]`));
    if (first !== undefined && first === second)
      report.add(place, `found ${quoteValue(between[0])} twice; expected two different sections`);
  });

  if (ports === undefined) return;
  if (!Array.isArray(ports) || ports.length < 1 || ports.length > LIMITS.ports)
    return report.add('ports', `found ${quoteValue(ports)}; expected a list of 1 to ${LIMITS.ports} names`);
  ports.forEach((name, i) => {
    if (find(name, `ports[${i}]`) !== undefined && ports.indexOf(name) < i)
      report.add(
        `ports[${i}]`,
        `found ${quoteValue(name)}, which is ports[${ports.indexOf(name)}] too; expected each section once`,
      );
  });
}
