import { readFileSync } from 'node:fs';
import { checkDesign, getParameter, InputError, listParameters, withParameter } from '@castellan/core';
import { Ajv } from 'ajv';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { designJsonSchema, parseDesign, serializeDesign } from '../../src/design';

const PLAN = readFileSync(new URL('../fixtures/plan.v1.json', import.meta.url), 'utf8');
const NETWORKS = readFileSync(new URL('../fixtures/networks.v1.json', import.meta.url), 'utf8');
const HEIGHTS = readFileSync(new URL('../fixtures/heights.v1.json', import.meta.url), 'utf8');
const FIXTURE = readFileSync(new URL('../fixtures/every-feature.v1.json', import.meta.url), 'utf8');
const PLAIN = `{
  "format": "castellan/1",
  "height": 10.160,
  "media": { "fill": { "permittivity": 2.1, "lossTangent": 2E-4 } },
  "sections": [{ "width": 22.86, "length": 10.0, "medium": "fill" }],
  "sweep": { "start": 8, "stop": 12, "points": 401 }
}
`;

describe('reading', () => {
  test('gives SI units, each number in the unit of what it measures', () => {
    const design = parseDesign(FIXTURE);
    expect(design).toMatchObject({ height: 0.01016, wallConductivity: 5.8e7, surfaceRoughness: 5.08e-7 });
    expect(design.media['cut crystal'].rotation.alpha).toBe(90);
    expect(design.media.pendry.wires).toEqual({
      radius: 2.54e-5,
      spacing: 0.00508,
      model: 'pendry',
      damping: 5e6,
    });
    expect(design.sweep).toEqual({ frequencies: [9e9, 10.0005e9, 11e9] });
    expect(design.variables.map(({ min }) => min)).toEqual([0.01143, 0.00508, 13e9]);
    expect(design.tolerances.map(({ plusMinus }) => plusMinus)).toEqual([1.27e-5, 0.02]);
    expect(design.mask[0]).toEqual({ parameter: 'S11', start: 9.9e9, stop: 10.1e9, max: -20 });
    expect(design.measurements[0]).toMatchObject({ ports: [2, 1], portExtension: [0.00635, -0.00254] });
  });

  test('takes limits, traces and measurements on any ports', () => {
    const design = parseDesign(NETWORKS);
    expect(design.mask[0].parameter).toBe('S32');
    expect(design.measurements[0].connections[1]).toEqual({ port: 3, filePort: 2, extension: 0.025 });
    expect(JSON.parse(serializeDesign(design))).toEqual(JSON.parse(NETWORKS));
    expect(() => parseDesign(NETWORKS.replace('S32', 'S42'))).toThrow(
      'mask[0].parameter: found "S42"; expected "S11" to "S33", as the design has 3 ports',
    );
    expect(() => parseDesign(NETWORKS.replace('S32', 'S3'))).toThrow('expected an S-parameter, such as');
    expect(() => parseDesign(NETWORKS.replace('"connections"', '"ports": [2, 1], "connections"'))).toThrow(
      'measurements[0]: found "connections" and "ports"',
    );
  });

  test('gives a frozen design', () => {
    expect(() => (parseDesign(FIXTURE).sections[2].posts[0].x = 1)).toThrow(TypeError);
  });

  test('takes a byte-order mark and any line ends', () => {
    for (const end of ['\r\n', '\r'])
      expect(parseDesign(`\uFEFF${PLAIN.replaceAll('\n', end)}`)).toEqual(parseDesign(PLAIN));
  });

  test.each([
    ['22.86', '-1', 'sections[0].width: found -1; expected a number greater than 0 (line 5)'],
    ['22.86', '"22.86"', 'sections[0].width: found "22.86"; expected a number greater than 0'],
    ['22.86', 'null', 'sections[0].width: found null'],
    ['22.86', '1e999', 'sections[0].width: found Infinity'],
    ['22.86', 'NaN', 'line 5, column 27: not valid JSON: found "NaN"'],
    ['22.86', '22,86', 'found a decimal comma'],
    ['"width"', '"widht"', /^sections\[0\].widht: unknown key; the nearest is "width".*\(line 5\)$/],
    ['"height": 10.160', '"height": 1, "conductivity": 1', 'the nearest is "wallConductivity"'],
    ['"height": 10.160,', '', 'height: missing; expected a number greater than 0'],
    ['"height": 10.160', '"height": 1, "height": 2', 'the key "height" appears twice'],
    ['"height"', '"__proto__"', 'the key "__proto__" is not allowed'],
    ['"height": 10.160', '"height": 1, "constructor": 1', 'constructor: unknown key'],
    ['"height"', '“height”', 'expected straight double quotes'],
    ['"height": 10.160,', '"height": 1, // mm', 'no comments in JSON'],
    [
      '"height": 10.160',
      '"height": 1, "units": { "length": "cm" }',
      'expected "m", "mm", "um", "in" or "mil"',
    ],
    ['"medium": "fill"', '"medium": "fil"', 'sections[0].medium: found "fil"'],
    ['2.1', '{ "ordinary": 2 }', 'media.fill.permittivity.extraordinary: missing'],
    ['2.1', '{ "x": 2, "y": 0, "z": 2 }', 'media.fill.permittivity.y: found 0'],
    ['2.1', '[2, 3]', 'found a list of 2; expected a number greater than 0, { "ordinary"'],
    ['401', '401, "frequencies": [9]', 'sweep.frequencies: unknown key'],
    ['401', '1000001', 'expected a whole number from 1 to 1,000,000'],
    ['401', '401,', 'found a comma before }'],
    ['401', '['.repeat(100_000), 'nested more than 32 deep'],
    ['castellan/1', 'castellan/2', 'newer format'],
    ['castellan/1', 'castellan-spec/1', 'This is a specification file'],
    [/\}\n$/, '', 'found the end of the file; expected a closing }'],
    [/^.*$/s, ' \n', 'it is empty'],
    [/^.*$/s, '# GHz S RI R 50', 'not a design file: it starts with "# GHz'],
    [/^.*$/s, '[]', 'expected one JSON object'],
  ])('explains mistake %#, at %s', (right, wrong, message) => {
    const read = () => parseDesign(PLAIN.replace(right, wrong));
    expect(read).toThrow(InputError);
    expect(read).toThrow(message);
  });

  test('meets any damage with a valid design or an input error', () => {
    const tokens = FIXTURE.match(/"(?:[^"\\]|\\.)*"|[^\s",:[\]{}]+|\S/g);
    const replacement = fc.oneof(fc.json({ maxDepth: 2 }), fc.constantFrom(...tokens));
    const property = fc.property(fc.nat(tokens.length - 1), replacement, (at, text) => {
      try {
        parseDesign(tokens.with(at, text).join(' '));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).not.toMatch(/undefined|Invalid input|Too (small|big)|^$/);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 1500 });
  });
});

describe('saving', () => {
  test('gives back the file, byte for byte', () => {
    expect(serializeDesign(parseDesign(FIXTURE))).toBe(FIXTURE);
  });

  test('adds no defaults, and keeps the spelling of numbers that have not changed', () => {
    expect(JSON.parse(serializeDesign(parseDesign(PLAIN)))).toEqual(JSON.parse(PLAIN));
    const edited = withParameter(parseDesign(PLAIN), 'sections[0].width', 0.0231);
    expect(serializeDesign(edited, PLAIN)).toBe(PLAIN.replace('22.86', '23.1'));
  });

  test('keeps a long list of frequencies', () => {
    const design = {
      ...parseDesign(PLAIN),
      sweep: { frequencies: Array.from({ length: 500 }, (_, i) => 8e9 + i * 1e6) },
    };
    expect(parseDesign(serializeDesign(design))).toEqual(design);
  });

  test('refuses a number that JSON cannot hold', () => {
    expect(() => serializeDesign({ ...parseDesign(PLAIN), height: NaN })).toThrow('height: found NaN');
  });
});

describe('the JSON Schema', () => {
  const schema = designJsonSchema();
  const accepts = new Ajv().compile(schema);

  test('has no key that the format fixtures lack', () => {
    const named = (node) =>
      typeof node === 'object'
        ? [...Object.keys(node.properties ?? {}), ...Object.values(node).flatMap(named)]
        : [];
    // A specification's keys are those of its own kind of file.
    const own = { ...schema, properties: { ...schema.properties, specification: {} } };
    const fixtures =
      FIXTURE +
      PLAN +
      HEIGHTS +
      NETWORKS +
      readFileSync(new URL('../fixtures/lattice-and-view.v1.json', import.meta.url), 'utf8');
    expect(named(own).filter((key) => !fixtures.includes(`"${key}":`))).toEqual([]);
    expect(accepts(JSON.parse(FIXTURE))).toBe(true);
    expect(accepts(JSON.parse(PLAIN.replace('width', 'widht')))).toBe(false);
  });

  test('agrees with checkDesign on the sign of every parameter', () => {
    const design = parseDesign(FIXTURE);
    for (const { path } of listParameters(design))
      for (const value of [0, -Math.abs(getParameter(design, path)) || -1e-4]) {
        const changed = withParameter(design, path, value);
        const refused = checkDesign(changed).some(({ message }) =>
          /expected a number(, 0 or| greater)/.test(message),
        );
        expect(accepts(JSON.parse(serializeDesign(changed))), `${path} = ${value}`).toBe(!refused);
      }
  });
});

test('a plan opens in SI units, and is saved as it was', () => {
  const design = parseDesign(PLAN);
  expect(design.sections[3].from).toEqual({ section: 'c1', side: '+x', offset: 0.0005 });
  expect(design.windows).toEqual([{ between: ['in', 'out'], width: 0.003, offset: 0.001, medium: 'ptfe' }]);
  expect(design.variables[0]).toMatchObject({ parameter: 'sections.c1.length', min: 0.016, max: 0.018 });
  expect(JSON.parse(serializeDesign(design, PLAN))).toEqual(JSON.parse(PLAN));
});

test('heights open in SI units, and are saved as they were', () => {
  const design = parseDesign(HEIGHTS);
  expect(design.sections[1]).toMatchObject({ height: 0.004, offsetY: -0.00308 });
  expect(JSON.parse(serializeDesign(design, HEIGHTS))).toEqual(JSON.parse(HEIGHTS));
});
