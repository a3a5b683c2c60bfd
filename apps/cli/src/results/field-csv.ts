/** A field as a table, a row of the grid at a time. */
import { fromSI, type FieldCut, type FieldMap, type Units } from '@castellan/core';

const position = (metres: number, units: Units): number => Number(fromSI(metres, 'length', units).toFixed(9));

/** Its parts, and then its magnitude. */
const values = (parts: Float64Array): string =>
  [...parts, Math.hypot(...parts)].map((value) => Number(value.toPrecision(6))).join(',');

export function* planCsv({ z, x, ey }: FieldMap, units: Units): Generator<string> {
  yield `z (${units.length}),x (${units.length}),Ey re (V/m),Ey im (V/m),|Ey| (V/m)\n`;
  for (let i = 0; i < z.length; i++) {
    yield Array.from(x, (across, j) => {
      const at = 2 * (i * x.length + j);
      return `${position(z[i], units)},${position(across, units)},${values(ey.subarray(at, at + 2))}\n`;
    }).join('');
  }
}

export function* cutCsv({ z, x, y, e }: FieldCut, units: Units): Generator<string> {
  const parts = ['Ex', 'Ey', 'Ez'].flatMap((name) => [`${name} re (V/m)`, `${name} im (V/m)`]);
  yield `${['z', 'x', 'y'].map((axis) => `${axis} (${units.length})`).join(',')},${parts.join(',')},|E| (V/m)\n`;
  let at = 0;
  for (const along of z) {
    const rows: string[] = [];
    for (const across of x) {
      for (const up of y) {
        const place = [along, across, up].map((metres) => position(metres, units));
        rows.push(`${place.join(',')},${values(e.subarray(at, (at += parts.length)))}\n`);
      }
    }
    yield rows.join('');
  }
}
