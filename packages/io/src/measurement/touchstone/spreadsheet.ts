/** Touchstone that was opened in a spreadsheet and saved as CSV, with delimiters and quotes round its words. */
import { parseOptionLine } from './option-line';

/** The option line is looked for this far into the text. */
const HEAD = 50_000;

function spaced(line: string, delimiter: string): string {
  const text = line.replace(/"((?:[^"]|"")*)"|[,;\t]/g, (mark, quoted?: string) =>
    quoted === undefined ? (mark === delimiter ? ' ' : mark) : quoted.replaceAll('""', '"'),
  );
  return text.trim();
}

/** The text with spaces between its cells, line for line. Any other text comes back as it is. */
export function withoutCells(text: string): string {
  const head = text.slice(0, HEAD);
  const firstRow = /^[,; \t]*"?[-+.\d].*/m.exec(head)?.[0] ?? '';
  for (const [line] of head.matchAll(/^[,; \t]*"?#.*/gm)) {
    const options = line.split('!', 1)[0];
    const delimiter = [';', '\t'].find((mark) => (options + firstRow).includes(mark)) ?? ',';
    const words = spaced(options, delimiter);
    // A table's row of units, as in "# GHz,dB", names no kind of parameter and no R.
    if (!/^#.*\b[SYZHGR]\b/i.test(words) || typeof parseOptionLine(words) === 'string') continue;
    // A comma within R 50,0 or before a space does not part cells.
    if (!/[";]|,(?![\d ])|\D,\d/.test(options) && !firstRow.split('!', 1)[0].includes('"')) break;
    return text.replace(/.+/g, (row) => spaced(row, delimiter));
  }
  return text;
}
