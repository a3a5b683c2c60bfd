import { InputError } from '@castellan/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { writeNetworkCsv, writeTouchstone } from '../../src/measurement';
import { numberOf } from '../../src/measurement/numbers';
import { FAMILIES, LAYOUTS } from './layouts';
import { expectSameNetwork, read } from './support';

const RUNS = { seed: 5, numRuns: 200 };
const part = fc.integer({ min: 1, max: 2_000_000 }).map((n) => (n - 1_000_000.5) / 1e6);
const networks = fc
  .tuple(
    fc.integer({ min: 1, max: 6 }),
    fc.uniqueArray(fc.double({ min: 1, max: 1e12, noNaN: true }), { minLength: 1, maxLength: 5 }),
  )
  .chain(([ports, hertz]) => {
    const length = 2 * ports * ports * hertz.length;
    return fc
      .array(part, { minLength: length, maxLength: length })
      .map((s) => ({ ports, frequencies: Float64Array.from(hertz).sort(), s: Float64Array.from(s) }));
  });
const options = fc.record({
  version: fc.constantFrom(1 as const, 2 as const),
  format: fc.constantFrom('RI' as const, 'MA' as const, 'DB' as const),
  frequencyUnit: fc.constantFrom('Hz' as const, 'MHz' as const, 'GHz' as const, 'THz' as const),
  comments: fc.array(fc.string({ unit: 'binary' }), { maxLength: 2 }),
});

function citifileOf({ ports, frequencies, s }) {
  const entries = Array.from({ length: ports * ports }, (_, entry) => entry);
  const pair = (point, entry) =>
    s
      .slice(2 * (point * ports * ports + entry))
      .slice(0, 2)
      .join(',');
  return [
    `CITIFILE A.01.00\nVAR FREQ MAG ${frequencies.length}`,
    ...entries.map((entry) => `DATA S[${Math.floor(entry / ports) + 1},${(entry % ports) + 1}] RI`),
    `VAR_LIST_BEGIN\n${frequencies.join('\n')}\nVAR_LIST_END`,
    ...entries.map(
      (entry) => `BEGIN\n${[...frequencies].map((_, point) => pair(point, entry)).join('\n')}\nEND`,
    ),
  ].join('\n');
}

function mdifOf({ ports, frequencies, s }) {
  const size = ports * ports;
  const names = Array.from(
    { length: size },
    (_, i) => `S[${Math.floor(i / ports) + 1},${(i % ports) + 1}](complex)`,
  );
  const points = Array.from(
    frequencies,
    (hertz, i) => `${hertz} ${s.slice(2 * i * size, 2 * (i + 1) * size).join(' ')}`,
  );
  return `BEGIN SP\n% freq(real) ${names.join(' ')}\n${points.join('\n')}\nEND`;
}

const layouts = fc.constantFrom(
  ...LAYOUTS.map(([, text, , name = '']) => ({ text, name })),
  ...FAMILIES.map(([, text]) => ({ text, name: '', sweep: 2 })),
);

const files = fc
  .tuple(networks, options, fc.constantFrom(writeTouchstone, writeNetworkCsv, citifileOf, mdifOf))
  .map(([network, chosen, write]) => ({
    network,
    text: write(network, chosen),
    name: `a.s${network.ports}p`,
  }));

function resultOrLocatedError(text, name, sweep = undefined) {
  try {
    const network = read(text, name, { sweep });
    expect(network.s.length).toBe(2 * network.ports ** 2 * network.frequencies.length);
    expect(network.s.every(Number.isFinite)).toBe(true);
    expect(network.frequencies.every((f, i, all) => i === 0 || f > all[i - 1])).toBe(true);
    return network;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(/^line \d+: |empty|one sweep/);
    if (text.trim()) expect(error.problems[0]).toHaveProperty('remedy');
    return undefined;
  }
}

describe('writing then reading', () => {
  it('returns the network in every format', () => {
    fc.assert(
      fc.property(files, ({ network, text }) => expectSameNetwork(read(text), network)),
      RUNS,
    );
  });

  it('keeps what was not measured', () => {
    const coverage = ['magnitude', 'none', 'complex', 'none'] as const;
    const partial = {
      ports: 2,
      frequencies: Float64Array.of(1e9),
      s: Float64Array.of(0.5, 0, 0, 0, 0.1, 0.2, 0, 0),
      coverage,
    };
    fc.assert(
      fc.property(options, fc.constantFrom(writeTouchstone, writeNetworkCsv), (chosen, write) => {
        expectSameNetwork(read(write(partial, chosen)), partial);
        expect(read(write(partial, chosen)).coverage).toEqual(coverage);
      }),
      { ...RUNS, numRuns: 40 },
    );
  });

  it.each([1, 2] as const)('keeps references and noise in version %i', (version) => {
    const original = read('# RI R 25 75\n2 1 2 3 4 5 6 7 8\n1 0.7 0.6 69 0.4\n');
    const { references, noise } = read(writeTouchstone(original, { version }));
    expect({ references, noise }).toEqual({ references: [25, 75], noise: original.noise });
  });

  it('refuses to write noise that version 1 could not mark', () => {
    const original = read('# RI\n2 1 2 3 4 5 6 7 8\n1 0.7 0.6 69 0.4\n');
    const above = { ...original, frequencies: Float64Array.of(5e8) };
    expect(() => writeTouchstone(above)).toThrow(/Touchstone 2/);
  });

  it('reads every number as JavaScript does', () => {
    fc.assert(
      fc.property(
        fc.double({ noNaN: true, noDefaultInfinity: true }),
        part,
        fc.integer({ min: 1, max: 20 }),
        (any, small, digits) => {
          for (const text of [String(any), any.toExponential(digits), small.toPrecision(digits)])
            expect(numberOf(text)).toBe(Number(text));
        },
      ),
      { ...RUNS, numRuns: 2000 },
    );
  });
});

describe('a damaged file', () => {
  it('gives a network or a located error with a way out when mutated', () => {
    const junk = fc.oneof(
      fc.constantFrom(
        '',
        '\n',
        ' ',
        ',',
        ';',
        '#',
        '!',
        '[',
        '"',
        '(',
        'e',
        '-',
        '9e999',
        'END',
        '%',
        '/',
        '=',
        '\t',
      ),
      fc.string(),
    );
    const edits = fc.array(fc.tuple(fc.nat(5000), fc.nat(30), junk), { minLength: 1, maxLength: 3 });
    fc.assert(
      fc.property(fc.oneof(files, layouts), edits, fc.boolean(), ({ text, name, sweep }, changes, named) => {
        for (const [at, length, insert] of changes)
          text =
            text.slice(0, at % (text.length + 1)) + insert + text.slice((at % (text.length + 1)) + length);
        resultOrLocatedError(text, named ? name : '', sweep);
      }),
      { ...RUNS, numRuns: 3000 },
    );
  });

  it('is refused when cut anywhere before the last number of a row', () => {
    fc.assert(
      fc.property(files, fc.nat(), ({ text, name }, at) => {
        const cut = text.slice(0, at % text.length);
        const restOfLine = text.slice(cut.length).split('\n')[0];
        const inMidRow = /[^\s]$/.test(cut) && /[ ,]/.test(restOfLine);
        const result = resultOrLocatedError(cut, name);
        if (inMidRow) expect(result).toBeUndefined();
      }),
      { ...RUNS, numRuns: 600 },
    );
  });
});
