import { readFileSync } from 'node:fs';
import { design } from '../solver/support';

export const GHZ = 1e9;
export const sample = (name) =>
  design(JSON.parse(readFileSync(new URL(`${name}.json`, import.meta.url), 'utf8')));
export const limit = (parameter, start, stop, bounds) => ({
  parameter,
  start: start * GHZ,
  stop: stop * GHZ,
  ...bounds,
});
export const swept = (base, start, stop, points) => ({
  ...base,
  sweep: { start: start * GHZ, stop: stop * GHZ, points },
});
