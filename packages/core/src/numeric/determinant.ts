import { abs, complex, div, mul, scale, sub, type Complex } from '../complex';

/** Of a small complex matrix, by elimination with row pivoting. */
export function determinant(size: number, entry: (row: number, column: number) => Complex): Complex {
  const rows = Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => entry(i, j)));
  let product = complex(1);
  for (let column = 0; column < size; column++) {
    const best = rows.reduce((most, row, i) => (abs(row[column]) > abs(rows[most][column]) ? i : most), 0);
    const [pivot] = rows.splice(best, 1);
    if (abs(pivot[column]) === 0) return complex(0);
    product = mul(product, scale(pivot[column], best & 1 ? -1 : 1));
    rows.forEach((row, i) => {
      const factor = div(row[column], pivot[column]);
      rows[i] = row.map((value, j) => sub(value, mul(factor, pivot[j])));
    });
  }
  return product;
}
