import { describe, expect, it } from 'vitest';
import {
  cx,
  fieldCut,
  fieldMap,
  findRoot,
  parsePressure,
  powerHandling,
  SPEED_OF_LIGHT,
  VACUUM_PERMEABILITY,
} from '@castellan/core';
import { strengthOf } from '../../src/solver/field/peak';
import { solveField } from '../../src/solver/field/solve-field';
import { design, fiveIris, fixture, kindsOf, section, WR90 } from './support';

const FREQUENCY = 10e9;
const [WIDTH, HEIGHT] = [22.86e-3, 10.16e-3];
const IMPEDANCE =
  (VACUUM_PERMEABILITY * SPEED_OF_LIGHT) / Math.sqrt(1 - (SPEED_OF_LIGHT / (2 * WIDTH * FREQUENCY)) ** 2);
const CREST = Math.sqrt((4 * IMPEDANCE) / (WIDTH * HEIGHT));
const guide = design({ sections: [section(WR90, 30)] });

/**
 * The largest static field at a distance from the edge of a step from height b down to g, for 1 V. By the
 * Schwarz–Christoffel map, the field is 1/(b·|q|) at (2/π)·(b·atanh q − g·atanh(q·b/g)) from the edge.
 */
function staticPeak(b, g, distance) {
  const atanh = (q) => cx.scale(cx.log(cx.div(cx.add(cx.complex(1), q), cx.sub(cx.complex(1), q))), 0.5);
  const reach = (q) =>
    (2 / Math.PI) * cx.abs(cx.sub(cx.scale(atanh(q), b), cx.scale(atanh(cx.scale(q, b / g)), g)));
  const sizes = Array.from({ length: 31 }, (_, i) =>
    findRoot((size) => reach(cx.polar(size, (i * Math.PI) / 60)) - distance, 0, (0.99 * g) / b, 1e-9),
  );
  return 1 / (b * Math.min(...sizes));
}

describe('the peak field', () => {
  it.each([2e-5, 1e-4, 3e-4])(
    'is the static field at %s m from a step, just above cutoff',
    (edgeDistance) => {
      const { peak, gaps } = powerHandling(fixture('heights-step'), 6.56e9, { edgeDistance });
      expect(peak.isAtEdge).toBe(true);
      expect(
        Math.abs(peak.magnitude / gaps[0].voltage / staticPeak(HEIGHT, 4e-3, edgeDistance) - 1),
      ).toBeLessThan(0.01);
    },
  );

  it('is resolved beside the edge of a resonant iris, and no sample that is clear of the edges is higher', () => {
    const iris = fixture('vector-iris');
    const { peak, edgeDistance } = powerHandling(iris, 10.5e9);
    const { field } = solveField(iris, 10.5e9, { edgeDistance: edgeDistance / 3 });
    expect(strengthOf(field.sample([peak.z], [peak.x], [peak.y]), 0) / peak.magnitude).toBeCloseTo(1, 1.7);
    const { z, y, e } = fieldCut(iris, 10.5e9, { pointsAlong: 111, pointsAcross: 201 });
    const isClear = (point) =>
      [5e-3, 6e-3].every((plane) =>
        [3.83e-3, 6.33e-3].every(
          (edge) => Math.hypot(z[Math.floor(point / 201)] - plane, y[point % 201] - edge) >= edgeDistance,
        ),
      );
    const clear = Array.from({ length: 111 * 201 }, (_, point) =>
      isClear(point) ? strengthOf(e, point) : 0,
    );
    expect(Math.max(...clear) / peak.magnitude).toBeLessThan(1.001);
    expect(Math.max(...clear) / peak.magnitude).toBeGreaterThan(0.9);
  });

  it('is that of the aligned crystal inside one that is barely tilted, beside a step', () => {
    const peakAt = (beta) => {
      const media = {
        fill: { permittivity: { ordinary: 2, extraordinary: 3 }, rotation: { alpha: 0, beta, psi: 90 } },
      };
      const sections = [10.16, 2, 10.16].map((height) => section(WR90, 3, { height, medium: 'fill' }));
      const ends = [section(WR90, 3)];
      return powerHandling(design({ media, sections: [...ends, ...sections, ...ends] }), FREQUENCY).peak;
    };
    const [aligned, tilted] = [0, 0.5].map(peakAt);
    expect(tilted.isAtEdge).toBe(true);
    expect(tilted.magnitude / aligned.magnitude).toBeCloseTo(1, 2);
  });

  it('does not depend on the grid of a cut', () => {
    const stepped = fixture('heights-iris');
    const { peak } = powerHandling(stepped, FREQUENCY);
    for (const points of [2, 37])
      expect(
        fieldCut(stepped, FREQUENCY, { pointsAlong: points, pointsAcross: points }).peak.magnitude /
          peak.magnitude,
      ).toBeCloseTo(1, 4);
  });

  it('is that of the plan in a filter of one height', () => {
    const { peak, edgeDistance, gaps } = powerHandling(fiveIris(), 9.95e9);
    expect(peak.magnitude / fieldMap(fiveIris(), 9.95e9).peak.magnitude).toBeCloseTo(1, 6);
    expect([peak.isAtEdge, edgeDistance, gaps]).toEqual([false, undefined, []]);
  });

  it('counts the wave that stands in the feed, beyond a short port section', () => {
    const shorted = design({ sections: [section(WR90, 1), section(3, 20), section(WR90, 1)] });
    const { peak } = powerHandling(shorted, FREQUENCY).breakdown;
    expect(peak.place).toBe('ports[0]');
    expect(peak.magnitude / CREST).toBeCloseTo(2, 4);
  });

  it('refuses a distance that would hide a gap, and warns of one that it cannot resolve', () => {
    const stepped = fixture('heights-step');
    expect(() => powerHandling(stepped, FREQUENCY, { edgeDistance: 2e-3 })).toThrow(
      /edgeDistance: found 2 mm.*at most 1 mm/,
    );
    expect(kindsOf(powerHandling(stepped, FREQUENCY, { edgeDistance: 1e-6 }))).toContain('not-converged');
  });
});

describe('a cut', () => {
  const stepped = fixture('heights-step');

  it('is 0 in metal, and agrees with the plan where the two cross', () => {
    const side = fieldCut(stepped, FREQUENCY, { at: 4e-3, pointsAlong: 5, pointsAcross: 5 });
    const plan = fieldCut(stepped, FREQUENCY, {
      view: 'plan',
      at: side.y[1],
      pointsAlong: 5,
      pointsAcross: 2287,
    });
    const pointOf = (e, point) => Array.from(e.subarray(6 * point, 6 * point + 6));
    pointOf(plan.e, 2287 + 1543).forEach((value, i) =>
      expect(value).toBeCloseTo(pointOf(side.e, 5 + 1)[i], 6),
    );
    expect(pointOf(side.e, 4 * 5 + 3)).toEqual([0, 0, 0, 0, 0, 0]);
  });

  it('goes through the lowest opening unless it is told otherwise, and must meet the guide', () => {
    expect(fieldCut(stepped, FREQUENCY, { view: 'plan' }).y[0]).toBeCloseTo(2e-3, 12);
    const [low, high] = [undefined, 8e-3].map(
      (y) => fieldMap(stepped, FREQUENCY, { y, pointsAlong: 3, pointsAcross: 3 }).ey[14],
    );
    expect([low === 0, high === 0]).toEqual([false, true]);
    expect(() => fieldMap(stepped, FREQUENCY, { y: 0.011 })).toThrow(
      'y: found 11 mm; expected a plane through the guide',
    );
  });
});

describe('breakdown', () => {
  it('is the textbook power in a plain guide, whatever the drive, and goes as the square of the pressure', () => {
    const textbook = (9e12 * WIDTH * HEIGHT) / (4 * IMPEDANCE);
    const { breakdown, warnings } = powerHandling(guide, FREQUENCY, { power: 0 });
    expect(breakdown.power / textbook).toBeCloseTo(1, 5);
    expect(warnings).toEqual([]);
    expect(
      powerHandling(guide, FREQUENCY, { pressure: 101_325 / 2, power: 50 }).breakdown.power / textbook,
    ).toBeCloseTo(0.25, 5);
  });

  it('reads the air alone', () => {
    const media = { ptfe: { permittivity: 2.1 } };
    const inner = [5, 5, 1, 5, 5].map((height, i) =>
      section(WR90, 3, { height: i % 4 ? height : 10.16, medium: 'ptfe' }),
    );
    const filled = (medium) =>
      design({ media, sections: [section(WR90, 10, { medium }), ...inner, section(WR90, 10, { medium })] });
    const { peak, breakdown } = powerHandling(filled(undefined), FREQUENCY);
    expect(peak.place).toMatch(/sections\[[234]\]/);
    expect(breakdown.peak.place).toMatch(/sections\[[06]\]|ports/);
    expect(breakdown.peak.magnitude).toBeLessThan(peak.magnitude);
    expect(powerHandling(filled('ptfe'), FREQUENCY).breakdown).toBeUndefined();
  });

  it('has no power below cutoff, and warns outside the range of its law', () => {
    expect(powerHandling(guide, 6e9).breakdown).toBeUndefined();
    const messageAt = (candidate, pressure) =>
      powerHandling(candidate, FREQUENCY, { pressure }).warnings[0].message;
    expect(messageAt(guide, 1000)).toMatch(/above 4.74 kPa at 10 GHz.*too low/);
    expect(messageAt(design({ height: 0.1, sections: [section(WR90, 5)] }), 1e5)).toMatch(/gap of 0.1 mm/);
    expect(messageAt(guide, 1e6)).toMatch(/too high/);
    expect(() => powerHandling(guide, FREQUENCY, { pressure: -1 })).toThrow(/^pressure: found -1/);
  });

  it('takes a pressure in the usual units', () => {
    for (const text of ['101.325', '1 atm', '760torr', '1013,25 mbar', '1.01325e5 Pa'])
      expect(parsePressure(text).value).toBeCloseTo(101_325, 6);
    expect(parsePressure('3 furlongs').error).toMatch(/kPa/);
  });
});

describe('gap voltages', () => {
  const iris = (...teeth) => design({ sections: [section(WR90, 8), ...teeth, section(WR90, 8)] });

  it('is the transmitted voltage across a thin iris, which is a shunt element', () => {
    const thin = iris(section(WR90, 0, { height: 2 }));
    const { network } = solveField(thin, FREQUENCY, {});
    const [gap, ...others] = powerHandling(thin, FREQUENCY, { power: 4 }).gaps;
    expect(others).toEqual([]);
    expect([gap.section, gap.z]).toEqual([1, 8e-3]);
    expect(gap.voltage / (2 * CREST * HEIGHT * Math.hypot(network.s[4], network.s[5]))).toBeCloseTo(1, 3);
  });

  it('is given for each part of a split tooth, and not for a stair', () => {
    const heights = [6, 2, 2, 7, 3].map((height) => section(WR90, 1, { height }));
    expect(powerHandling(iris(...heights), FREQUENCY).gaps.map((gap) => gap.section)).toEqual([2, 3, 5]);
  });
});
