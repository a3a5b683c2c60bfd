/** Completing a header's titles with what the lines round it say: units, parameters, formats and settings. */
import { splitHeadings, withoutEmptyTail, type Delimiter } from './cells';
import { isDerived, otherWords, pairOf, parseHeading, partOf } from './headings';

export interface TextLine {
  /** Trimmed. */
  readonly text: string;
  /** With any tabs that stand for empty cells at its start. */
  readonly raw: string;
  readonly line: number;
  /** Whether it names columns outside any comment. */
  isHeader: boolean;
}

/** A line of titles among the text above a table's data. */
export interface Place {
  readonly above: readonly TextLine[];
  readonly index: number;
  readonly delimiter: Delimiter;
}

/** A spreadsheet's error, such as `#N/A`, is a damaged cell and no comment. */
export const COMMENT = /^"?(?!#[A-Z][A-Z/\d]+[!?]|#N\/A|#+"?[,;\t])(?:[!#%]|\/\/)+\s*/;

export const PARAMETER_LIST = /^\W*Parameters = \{(.*)\}/i;

const UNIT =
  /^\W*([kmgt]?hz|db|deg|degrees?|rad|radians?|re|real|im|imag|imaginary|mag|magnitude|lin|linear|phase|angle)?\W*$/i;
/** Headings of the data as the screen shows them, whatever those are. */
const AS_SHOWN = /^\W*(formatted data|data|trace|value|units?|u)\W*$/i;

/** Under its headings, HFSS's text report names each column's solution and variables. */
export const isAnnotation = (text: string): boolean => /^([$\w]+='|\S+ : \S+(\s\s|\t|$))/.test(text);

export function cellsOf({ above, index, delimiter }: Place): string[] {
  const { text = '', raw = '' } = above[index] ?? {};
  if (!COMMENT.test(text)) return splitHeadings(delimiter === '\t' ? raw : text, delimiter);
  // A quote before the comment's mark opens the first cell, unless it encloses the whole comment.
  const uncommented = text.replace(COMMENT, /^"[^"]*"[,;\t]+[^,;\t]/.test(text) ? '"' : '');
  return splitHeadings(uncommented.replace(/^DATA /, ''), delimiter);
}

/** The one S-parameter that a text names. */
function onlyName(text: string): string | undefined {
  const names = new Set(text.toUpperCase().match(/(?<![A-Z\d])S[1-9][1-9](?!\d)/g));
  return names.size === 1 ? [...names][0] : undefined;
}

/** Whether a title gives a part and nothing else, as `Phase (deg)` does. */
const isPartAlone = (title: string): boolean => partOf(title) !== 'unstated' && !otherWords(title).length;

/** A spreadsheet's merged cell leaves those to its right empty. */
function spread(cells: readonly string[], i: number): string {
  return cells[i] || (cells.slice(0, i).findLast(Boolean) ?? '');
}

/** A line between a header and its data that has words, but is no row of units or settings. */
export function unreadLine(place: Place): TextLine | undefined {
  return place.above.find(({ text }, index) => {
    if (index <= place.index || COMMENT.test(text) || isAnnotation(text) || !/\p{L}/u.test(text))
      return false;
    return index > place.index + 1 || !cellsOf({ ...place, index }).every((cell) => UNIT.test(cell));
  });
}

/** Adds the units from the row below, or from `! DATA UNIT dB` comments. */
function withUnits(titles: readonly string[], place: Place): string[] {
  const below = withoutEmptyTail(cellsOf({ ...place, index: place.index + 1 }));
  const units = below.every((cell) => UNIT.test(cell)) ? below : [];
  const stated = (pattern: RegExp): string =>
    place.above.map(({ text }) => pattern.exec(text)?.[1]).find(Boolean) ?? '';
  const width = Math.max(titles.length, units.findLastIndex((unit) => /\w/.test(unit)) + 1);
  return Array.from({ length: width }, (_, i) => {
    const title = titles[i] ?? '';
    const heading = parseHeading(title);
    if (units[i]) return `${title || (onlyName(spread(titles, i)) ?? '')} ${units[i]}`;
    if (heading.kind === 'frequency' && heading.exponent === undefined)
      return `${title} ${stated(/^\W*freq(?:uency)? units?\W+(\w+)/i)}`.trim();
    const bare = heading.kind === 'parameter' && heading.part === 'unstated';
    return bare ? `${title} ${stated(/^\W*data units?\W+([\w ]{1,20})$/i)}`.trim() : title;
  });
}

/** Adds each column's own solution and variables from the rows below. */
function withAnnotations(titles: readonly string[], { above, index }: Place): readonly string[] {
  const rows = above
    .slice(index + 1)
    .flatMap(({ text }) => (isAnnotation(text) ? [text.split(/\t+|\s{2,}/)] : []));
  return titles.map((title, i) => {
    const notes = rows.flatMap((cells) => (cells.length === titles.length - 1 && i ? cells[i - 1] : []));
    return notes.length ? `${title} - ${notes.join(' ')}` : title;
  });
}

/** Anritsu numbers its headings by trace, as in LOGMAG2, and lists each trace's parameter and graph above. */
function withTraceRows(titles: readonly string[], place: Place): readonly string[] {
  const [traces, parameters, graphs] = ['TRACE', 'PARAMETER', 'GRAPH'].map((key) => {
    const index = place.above.findIndex(({ text }) => new RegExp(`^"?!\\s*${key}:`, 'i').test(text));
    return withoutEmptyTail(cellsOf({ ...place, index })).slice(1);
  });
  if (!parameters.length) return titles;
  return titles.map((title) => {
    const [, part, number, unit] = /^(\D+)(\d+)(\D*)$/.exec(title) ?? [];
    if (!part || /^freq/i.test(part) || onlyName(title)) return title;
    if (titles.some((other) => new RegExp(`^(time|dist)[a-z]*${number}\\b`, 'i').test(other)))
      return `time trace ${number}`;
    const at = traces.length
      ? traces.findIndex((trace) => trace.replace(/\D/g, '') === number)
      : Number(number) - 1;
    // Under a Smith chart the real and imaginary parts may be an impedance's.
    const graph = /smith|imped|admit/i.test(graphs[at] ?? '') && /^(re|im)/i.test(part) ? ' impedance' : '';
    return `${parameters[at] ?? 'unknown'} ${part}${unit}${graph} (trace ${number})`;
  });
}

/** Adds the parameters from the row above, where each stands over its columns. */
function withRowAbove(titles: readonly string[], place: Place): readonly string[] {
  const cells = cellsOf({ ...place, index: place.index - 1 });
  const names = cells.filter((cell) => onlyName(cell));
  if (
    place.delimiter.startsWith(' ') ||
    !names.length ||
    onlyName(cells[0]) ||
    names.some((name) => otherWords(name).length > 2)
  )
    return titles;
  if (cells.length < titles.length - 1) return titles;
  return titles.map((title, i) => (isPartAlone(title) ? `${spread(cells, i)} ${title}` : title));
}

/** The value of a setting above the header, as in `Format,Log Mag`. */
function setting({ above, index }: Place, key: RegExp): string | undefined {
  const pairs = above
    .slice(0, index)
    .map(({ text }) => /^\W*([a-z][a-z ]*?)"?\s*[,;:=\t]\W*(.*)$/i.exec(text));
  return pairs.findLast((pair) => pair && key.test(pair[1]))?.[2].replace(/[\s,;"]+$/, '');
}

/** Names the columns of one trace, whose parameter and format are given above: by Siglent, and in a PNA's .prn. */
function withTraceTitle(titles: readonly string[], place: Place): Titles {
  const text = place.above.slice(0, place.index).map((line) => line.text);
  const keyed = setting(place, /^(meas(urement)?( type)?|parameter)$/i);
  const name = onlyName(keyed ?? text.join('\n'));
  if (!name) return { titles };
  const format = setting(place, /^(trace |display )?format$/i) ?? keyed ?? text.findLast(onlyName)!;
  if (isDerived(format) || /[rg] ?\+ ?j[xb]/i.test(format)) return { titles };
  const isChart = /smith|polar/i.test(format);
  // "S21 Log Mag" is a format, and "S21 from the log of 5 May" is not.
  const isProse = otherWords(format).length > 2;
  const parts = pairOf(format) ?? (isChart || isProse ? [] : [partOf(format)]);
  let shown = 0;
  const named = titles.map((title) => {
    const heading = parseHeading(title);
    // Analysers that write "Formatted Data" give hertz.
    if (heading.kind === 'frequency')
      return heading.exponent === undefined && titles.some((other) => /formatted data/i.test(other))
        ? `${title} (Hz)`
        : title;
    if (heading.kind === 'parameter')
      return name[1] === name[2] && heading.row === 1 ? `${name} ${title}` : title;
    if (isPartAlone(title)) return isChart && !pairOf(format) ? title : `${name} ${title}`;
    const part = AS_SHOWN.test(title) ? parts[shown++] : undefined;
    return part && part !== 'unstated' ? `${name} ${part}` : title;
  });
  const isAssumed = !keyed && named.some((title) => title.startsWith(name));
  return {
    titles: named,
    assumption: isAssumed ? `the data are taken as ${name}, which the title names.` : undefined,
  };
}

export interface Titles {
  readonly titles: readonly string[];
  readonly assumption?: string;
}

/** The titles that a line gives, each saying by itself what its column holds. */
export function titlesAt(place: Place): Titles {
  const cells = withoutEmptyTail(cellsOf(place));
  const own = withAnnotations(withUnits(cells, place), place);
  const lacksName = (titles: readonly string[]): boolean =>
    titles.map(parseHeading).every((heading) => heading.kind !== 'parameter' || heading.isImplied);
  if (!own.some((title) => parseHeading(title).kind === 'frequency')) return { titles: own };
  let titles = own;
  for (const complete of [withTraceRows, withRowAbove])
    if (lacksName(titles)) titles = complete(titles, place);
  return lacksName(titles) ? withTraceTitle(titles, place) : { titles };
}
