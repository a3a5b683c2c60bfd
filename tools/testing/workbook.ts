/** Small .xlsx files for tests. */
import { strToU8, zipSync } from 'fflate';

const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

type Cell = string | number;
type Sheet = readonly (readonly Cell[])[] | string;

function cellXml(value: Cell, address: string): string {
  if (typeof value === 'number') return `<c r="${address}"><v>${value}</v></c>`;
  return value ? `<c r="${address}" t="inlineStr"><is><t>${value}</t></is></c>` : '';
}

/** Each sheet is rows of cells, the XML of its rows, or null for a chart. */
export function workbookOf(sheets: Record<string, Sheet | null>): Buffer {
  const names = Object.keys(sheets);
  const rowsXml = (rows: Sheet): string =>
    typeof rows === 'string'
      ? rows
      : rows
          .map(
            (cells, y) =>
              `<row r="${y + 1}">${cells.map((cell, x) => cellXml(cell, `${String.fromCharCode(65 + x)}${y + 1}`)).join('')}</row>`,
          )
          .join('');
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${RELATION}"><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((name, i) => `<Relationship Id="r${i}" Type="${RELATION}/${sheets[name] ? 'worksheet' : 'chartsheet'}" Target="worksheets/sheet${i}.xml"/>`).join('')}</Relationships>`,
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/sheet${i}.xml`,
        sheets[name] === null
          ? '<chartsheet/>'
          : `<worksheet><sheetData>${rowsXml(sheets[name])}</sheetData></worksheet>`,
      ]),
    ),
  };
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), {
      level: 1,
    }),
  );
}
