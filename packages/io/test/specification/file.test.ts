import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parseSpecification, serializeSpecification } from '../../src';

const BASE = {
  format: 'castellan-spec/1',
  guide: { width: 22.86, height: 10.16 },
  passband: { start: 9.9, stop: 10.1 },
  returnLoss: 22,
  order: 4,
  coupling: { kind: 'iris', thickness: 2 },
};
const parse = (changes: object) => parseSpecification(JSON.stringify({ ...BASE, ...changes }));

describe('a specification file', () => {
  const full = {
    ...BASE,
    units: { length: 'mil', frequency: 'MHz' },
    guide: { width: 900, height: 400, medium: { wires: { radius: 1, spacing: 500, damping: 2 } } },
    passband: { start: 9900, stop: 10100 },
    rejection: [{ frequency: 10400, attenuation: 40 }],
    coupling: { kind: 'septum', thickness: 4 },
    resonance: 2,
    wallConductivity: 3e7,
    surfaceRoughness: 0.02,
    cornerRadius: 50,
    minimumFeature: 10,
  };

  it('is read into SI units', () => {
    expect(parse(full)).toMatchObject({
      guide: {
        width: 0.02286,
        height: 0.01016,
        medium: { wires: { radius: 25.4e-6, spacing: 0.0127, damping: 2e6 } },
      },
      passband: { start: 9.9e9, stop: 10.1e9 },
      rejection: [{ frequency: 10.4e9, attenuation: 40 }],
      coupling: { thickness: 101.6e-6 },
      wallConductivity: 3e7,
      surfaceRoughness: 0.508e-6,
      cornerRadius: 1.27e-3,
      minimumFeature: 254e-6,
    });
  });

  it('is saved as it was typed', () => {
    expect(JSON.parse(serializeSpecification(parse(full)))).toEqual(full);
  });

  it('may name its guide, fill and metal', () => {
    expect(parse({ guide: 'WR-90' })).toEqual(parse({}));
    const named = parse({
      units: { length: 'in' },
      guide: { standard: 'wr90', medium: 'alumina' },
      coupling: { kind: 'post' },
      wallConductivity: 'Copper',
    });
    expect(named).toMatchObject({
      guide: { width: 0.02286, medium: { permittivity: 9.8 } },
      wallConductivity: 5.8e7,
    });
  });

  it.each([
    [{ guide: 'WR-91' }, /guide: found "WR-91"; expected WR-650, .* or WR-3/],
    [{ guide: { width: -1, height: 1 } }, /guide.width: found -1/],
    [{ guide: { standard: 'WR-90', medium: 'cheese' } }, /guide.medium: .*PTFE/],
    [
      { guide: { ...BASE.guide, medium: { wires: { radius: 1, spacing: 1 } } } },
      /guide.medium.wires.radius: .*touch/,
    ],
    [{ wallConductivity: 'wood' }, /wallConductivity: .*copper/],
    [{ surfaceRoughness: 0.001 }, /needs a wallConductivity/],
    [{ passband: { start: 10.1, stop: 9.9 } }, /passband.stop: found 9.9 GHz/],
    [{ passband: { start: 9900, stop: 10100 } }, /Check the units/],
    [{ returnLoss: -20 }, /returnLoss: found -20/],
    [{ returnLoss: 200 }, /returnLoss: .*1 to 60/],
    [{ order: 21 }, /order: .*1 to 20/],
    [{ order: undefined }, /order: missing.*rejection/],
    [{ retrunLoss: 20 }, /retrunLoss: unknown key; the nearest is "returnLoss"/],
    [{ coupling: { kind: 'iris' } }, /coupling.thickness: missing/],
    [{ coupling: { kind: 'post', thickness: 1 } }, /posts have no thickness/],
    [{ coupling: { kind: 'septum', thickness: 0 } }, /coupling.thickness: .*more than 0/],
    [{ coupling: { kind: 'probe' } }, /"iris", "post" or "septum"/],
    [{ format: 'castellan/1' }, /This is a design file/],
  ])('is refused with %j', (changes, message) => expect(() => parse(changes)).toThrow(message));
});

describe('the layout of zeros', () => {
  it('is read and written back', () => {
    const text = readFileSync(new URL('../fixtures/zeros-layout.v1.json', import.meta.url), 'utf8');
    const specification = parseSpecification(text);
    expect(specification.layout).toBe('folded');
    expect(JSON.parse(serializeSpecification(specification))).toMatchObject(JSON.parse(text));
  });

  it('is refused with the choices if it is unknown', () => {
    expect(() => parse({ zeros: [10.2], layout: 'fold' })).toThrow(/layout: .*"side-cavities" or "folded"/);
  });
});
