import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { simulate } from '@castellan/core';
import { design, distance } from './support';

const folder = new URL('../fixtures/', import.meta.url);
const read = (name) => readFileSync(new URL(name, folder), 'utf8');
const names = readdirSync(folder).flatMap((file) => (file.endsWith('.json') ? [file.slice(0, -5)] : []));

/** These solutions are themselves good to 1e-3, and most to 3e-4. */
const IN_THREE_DIMENSIONS = /^(vector|crystal)-/;

it.each(names)('%s agrees with its independent solution', (name) => {
  const structure = design(JSON.parse(read(`${name}.json`)));
  const result = simulate(structure);
  const numbers = read(`${name}.s${result.ports}p`)
    .replace(/^[!#].*/gm, '')
    .trim()
    .split(/\s+/)
    .map(Number);
  const expected = numbers.filter((_, i) => i % (1 + 2 * result.ports ** 2));
  expect(result.converged).toBe(true);
  expect(distance(result.s, expected)).toBeLessThan(IN_THREE_DIMENSIONS.test(name) ? 1e-3 : 5e-4);
});
