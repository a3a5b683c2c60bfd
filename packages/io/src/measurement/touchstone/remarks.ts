/** What a Touchstone file's titles and comments say of its columns, held against what the standard says. */
import { parameterName, quoteValue, type Problem } from '@castellan/core';
import { warn } from '../lines';
import type { Layout } from './layout';
import type { Remark, TouchstoneParts } from './scan';

/** As in `S21`, `ReS21`, `dB(S(2,1))`, `Trc1_S21` and `N21X`. */
const NAME = /(?<![a-z\d])(?:re|im|db|mag|ang)?(?:s[_[(]?([1-9]),?([1-9])(?!\d)|n([1-9])([1-9])[xy])/gi;
/** A line of headings starts with the frequency's. */
const HEADINGS = /^\W*(f|freq[a-z]*|stimulus|[kmg]?hz)(?![a-z])/i;

/** The parameters that a text names, as row and column, each once and in order. */
function namesIn(text: string): [number, number][] {
  const names = Array.from(text.matchAll(NAME), (match) => match.slice(1).join(''));
  return Array.from(new Set(names), ([row, column]) => [Number(row), Number(column)]);
}

/** The order of the matrix's entries in the nearest line of headings that names them all. */
export function statedOrder(
  remarks: readonly Remark[],
  ports: number,
): { readonly remark: Remark; readonly entries: number[] } | undefined {
  for (const remark of remarks.toReversed()) {
    const names = HEADINGS.test(remark.text) ? namesIn(remark.text) : [];
    if (names.length === ports * ports && names.flat().every((port) => port <= ports))
      return { remark, entries: names.map(([row, column]) => (row - 1) * ports + column - 1) };
  }
  return undefined;
}

/** Whether headings name decibels or real parts where the option line has another form. */
function namesOtherForm(text: string, format: string): boolean {
  const words = text.replace(/s[_[(]?\d,?\d/gi, ' ').replaceAll('_', ' ');
  if (/\d\s*db/i.test(words)) return false;
  return /\b(re|real)\b/i.test(words) ? format !== 'RI' : /\bdb\b/i.test(words) && format !== 'DB';
}

/** The remark that says what a one-port holds. Analysers also list each parameter's calibration, one to a line. */
function claimOf(remarks: readonly Remark[]): Remark | undefined {
  const single = remarks.filter(({ text }) => namesIn(text).length === 1);
  const explicit = single.findLast(({ text }) => HEADINGS.test(text) || /measure/i.test(text));
  return (
    explicit ?? (new Set(single.map(({ text }) => String(namesIn(text)))).size === 1 ? single[0] : undefined)
  );
}

/** Warns where the remarks disagree with the reading. It gives the parameter that a one-port claims, if not S11. */
export function checkRemarks(
  { remarks, options }: TouchstoneParts,
  { ports, entries, mirrored }: Layout,
  warnings: Problem[],
): string | undefined {
  const stated = mirrored ? undefined : statedOrder(remarks, ports);
  if (stated) {
    const { text, line } = stated.remark;
    if (String(stated.entries) !== String(entries))
      warn(
        warnings,
        line,
        `${quoteValue(text)} gives another order than the standard's, which is the one used.`,
        'columns',
      );
    if (namesOtherForm(text, options.format))
      warn(
        warnings,
        line,
        `${quoteValue(text)} disagrees with the option line, whose ${options.format} is used.`,
        'columns',
      );
  }
  const claim = ports === 1 ? claimOf(remarks) : undefined;
  const name = claim && parameterName(...namesIn(claim.text)[0]);
  if (claim && name !== 'S11')
    warn(
      warnings,
      claim.line,
      `the file says that it holds ${name}, but a one-port file is read as S11.`,
      'parameter',
    );
  for (const remark of remarks) {
    const { text, line, isComment } = remark;
    if (isComment || remark === stated?.remark || remark === claim) continue;
    if (!HEADINGS.test(text) && !namesIn(text).length)
      warn(warnings, line, `${quoteValue(text)} is skipped as a title.`);
    else
      warn(
        warnings,
        line,
        `${quoteValue(text)} may name the columns, but they are read as the standard has them.`,
        'columns',
      );
  }
  return name === 'S11' ? undefined : name;
}
