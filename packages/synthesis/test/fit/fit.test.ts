import { checkDesign, hostPermittivity, withParameter, type Design } from '@castellan/core';
import { describe, expect, it } from 'vitest';
import { fitMeasurement, fitSteps, fitTable } from '../../src/fit';
import { ceramic, COVERAGE, fitted, measure, MM, said, slab, WR90 } from './support';

const UM = 1e-6;
const FEEDS = { delays: [0.31e-9, 1.7e-9], phases: [1, 4], losses: [0.3, 0.8] };
const MATERIALS = ['permittivity', 'lossTangent', 'ports'] as const;

/** In these builds all that is not varied is as drawn, so the precision alone must hold. */
function expectWithinItsPrecision(result, label, truth, atMost) {
  const { value, precision } = fitted(result, label);
  expect(Math.abs(value - truth)).toBeLessThan(4 * precision);
  expect(precision).toBeLessThan(atMost);
}

describe('fitting dimensions', () => {
  it.each([
    [4, 2],
    [6, 3],
  ])('names the cavity of sections[%i] when it is 20 µm too long', (section, cavity) => {
    const built = withParameter(WR90, `sections[${section}].length`, WR90.sections[section].length + 20 * UM);
    const result = fitMeasurement(WR90, measure(built, { ...FEEDS, noise: 0.003 }), {
      vary: ['dimensions', 'ports'],
    });
    result.design.sections.forEach(({ width, length }, i) => {
      expect(Math.abs(length - built.sections[i].length)).toBeLessThan(3 * UM);
      expect(Math.abs(width - built.sections[i].width)).toBeLessThan(3 * UM);
    });
    expect(said(result, 'finding')).toEqual([
      expect.stringMatching(`^Cavity ${cavity} is (19|20)[.\\d]* µm too long`),
    ]);
    expect(result.quality).toBe('good');
    expect(result.residualBefore).toBeGreaterThan(5 * result.residualAfter);
    const delays = result.feeds.filter(({ name }) => name === 'delay');
    expect(delays).toHaveLength(2);
    delays.forEach(({ value, uncertainty }, i) =>
      expect(Math.abs(value - FEEDS.delays[i])).toBeLessThan(Math.min(3 * uncertainty, 3e-12)),
    );
  });

  it('sorts out a filter whose every dimension is far off, from forward data', () => {
    const errors = [0, 210, -260, -120, 180, 90, -40, 250, 280, -200, 0].map((um) => um * UM);
    const sections = WR90.sections.map((section, i) =>
      i % 2
        ? { ...section, width: section.width + errors[i] }
        : { ...section, length: section.length + errors[i] },
    );
    const result = fitMeasurement(
      WR90,
      measure({ ...WR90, sections }, { ...FEEDS, coverage: COVERAGE.forward }),
      { vary: ['dimensions', 'ports'] },
    );
    result.values.forEach(({ value, start }, i) =>
      expect(Math.abs(value - start! - errors[i + 1])).toBeLessThan(10 * UM),
    );
  });

  it('finds a post and a spacing within one section', () => {
    const guide = (radius, spacing): Design => {
      const posts = [
        { x: 0, z: 8 * MM, radius: radius * MM },
        { x: 0, z: (8 + spacing) * MM, radius: MM },
      ];
      return { ...WR90, sections: [{ width: 22.86 * MM, length: (16 + spacing) * MM, posts }] };
    };
    const result = fitMeasurement(guide(1, 19), measure(guide(1.03, 18.95), { noise: 1e-3 }), {
      vary: ['dimensions'],
    });
    expect(said(result, 'finding')).toEqual([
      expect.stringMatching(/^Cavity 1 is (49|50).* too short/),
      expect.stringMatching(/^Post 1 is (29|30).* too large/),
    ]);
  });

  it('warns that magnitudes alone leave the mirror image open', () => {
    const cavity = { ...WR90, sections: [0, 1, 2, 9, 10].map((i) => WR90.sections[i]) };
    const result = fitMeasurement(cavity, measure(cavity, { coverage: COVERAGE.scalar }), {
      vary: ['dimensions'],
    });
    expect(said(result, 'ambiguous').join()).toMatch(/mirror image/);
  });

  it('finds a bias of two bandwidths, and the conductivity', () => {
    const bias = 150 * UM;
    const sections = WR90.sections.map(({ width, length }, i) => ({
      width: width + 2 * bias,
      length: length + bias * (i % 2 ? -2 : i === 0 || i === 10 ? 1 : 2),
    }));
    const drawn = { ...WR90, variables: [{ parameter: 'sections[1].width', min: 10 * MM, max: 10.7 * MM }] };
    const result = fitMeasurement(drawn, measure({ ...WR90, sections, wallConductivity: 8e6 }, FEEDS), {
      vary: ['bias', 'wallConductivity', 'ports'],
    });
    expectWithinItsPrecision(result, 'bias', bias, 0.1 * UM);
    expectWithinItsPrecision(result, 'wall conductivity', 8e6, 2e5);
    expect(result.design.sections[1].length).toBeCloseTo(1.7 * MM, 6);
    expect(result.design.variables![0].max).toBe(result.design.sections[1].width);
    expect(checkDesign(result.design)).toEqual([]);
  });
});

describe('fitting materials', () => {
  const built = ceramic({ permittivity: 66, lossTangent: 0.002 });

  it.each(Object.keys(COVERAGE))('gets there from four bandwidths away with %s data', (kind) => {
    const result = fitMeasurement(
      ceramic({ permittivity: 38 }),
      measure(built, { ...FEEDS, coverage: COVERAGE[kind] }),
      { vary: MATERIALS },
    );
    expectWithinItsPrecision(result, 'permittivity', 66, 0.01);
    expectWithinItsPrecision(result, 'loss tangent', 0.002, 1e-4);
    expect(result.quality).toBe('good');
  });

  it("says when a crystal's axis was assumed wrongly, and changes only the value that the field sees", () => {
    const drawn = ceramic({ permittivity: { ordinary: 67.1, extraordinary: 55 }, rotation: { beta: 90 } });
    const result = fitMeasurement(drawn, measure(ceramic({ permittivity: 67 })), { vary: ['permittivity'] });
    expect(result.design.media!.fill.permittivity).toEqual({
      ordinary: 67.1,
      extraordinary: expect.closeTo(67, 2),
    });
    expect(hostPermittivity(result.design.media!.fill)).toBeCloseTo(67, 2);
    expect(said(result, 'finding')[0]).toMatch(/near its ordinary value/);
  });

  it('finds a thick sample behind unknown lengths of guide', () => {
    const data = measure(slab({ permittivity: 9.8, lossTangent: 0.01 }, 15), { guides: [0.12, -0.015] });
    const result = fitMeasurement(slab({ permittivity: 2 }, 15), data, { vary: MATERIALS });
    expectWithinItsPrecision(result, 'permittivity', 9.8, 0.01);
    const { port, value, uncertainty } = result.feeds.find(({ name }) => name === 'guide')!;
    expect(port).toBe(1);
    expect(Math.abs(value - 0.12)).toBeLessThan(Math.min(3 * uncertainty, 2 * MM));
  });

  it('does not explain a passband away by putting it below cutoff', () => {
    const filled = (permittivity): Design => ({
      ...WR90,
      media: { fill: { permittivity, lossTangent: 0.0026 } },
      sections: WR90.sections.map((section) => ({ ...section, medium: 'fill' })),
      sweep: { start: 5.7e9, stop: 7.75e9, points: 401 },
    });
    expectWithinItsPrecision(
      fitMeasurement(filled(1.05), measure(filled(2.45), FEEDS), { vary: MATERIALS }),
      'permittivity',
      2.45,
      1e-4,
    );
  });

  it('gives uncertainties that match the scatter of repeated measurements', () => {
    const sample = slab({ permittivity: 4, lossTangent: 0.02 });
    const errors = Array.from({ length: 20 }, (_, seed) =>
      fitMeasurement(sample, measure(sample, { seed, noise: 0.01 }), { vary: MATERIALS }),
    ).flatMap(({ values }) => values.map(({ value, start, precision }) => (value - start!) / precision));
    const spread = Math.hypot(...errors) / Math.sqrt(errors.length);
    expect(spread).toBeGreaterThan(0.65);
    expect(spread).toBeLessThan(1.35);
  });

  it('says when dielectric loss cannot be told from metal loss', () => {
    const lossy = { ...built, wallConductivity: 4e7 };
    const warning = (noise) =>
      said(
        fitMeasurement(lossy, measure(lossy, { noise }), { vary: [...MATERIALS, 'wallConductivity'] }),
        'ambiguous',
      ).join();
    expect(warning(0.03)).toMatch(/cannot tell loss tangent of fill and wall conductivity apart/);
    expect(warning(0.002)).toMatch(/hardly tell loss tangent of fill and wall conductivity apart/);
    expect(said(fitMeasurement(lossy, measure(lossy), { vary: MATERIALS }), 'ambiguous')).toEqual([]);
  });
});

describe('a fit', () => {
  const built = ceramic({ permittivity: 65 });

  it('says when it is poor, and then names no cause', () => {
    const detuned = withParameter(WR90, 'sections[2].length', 17.1 * MM);
    const result = fitMeasurement(WR90, measure(detuned), { vary: ['bias', 'ports'] });
    expect([result.quality, said(result, 'finding')]).toEqual(['poor', []]);
    expect(said(result, 'poor')[0]).toMatch(/do not trust/);
  });

  it('allows for the ports unasked if nothing else fits, and says so', () => {
    const result = fitMeasurement(ceramic({ permittivity: 63 }), measure(built, FEEDS), {
      vary: ['permittivity'],
    });
    expectWithinItsPrecision(result, 'permittivity', 65, 0.01);
    expect(said(result, 'data').join()).toMatch(/ports were varied too/);
  });

  it('takes a known port extension, and gives a response to lay over the raw data', () => {
    const data = measure(slab({ permittivity: 4 }), { guides: [0.05, 0.02], noise: 0 });
    const result = fitMeasurement(slab({ permittivity: 3 }), data, {
      vary: ['permittivity'],
      portExtension: [0.05, 0.02],
    });
    expect(result.feeds).toEqual([]);
    expect(Math.max(...data.s.map((value, i) => Math.abs(value - result.response.s[i])))).toBeLessThan(1e-5);
    expect(fitTable(result)[1]).toEqual([
      'permittivity of sample',
      '3',
      expect.stringMatching(/^4\.000 ± 0\.0\d\d †$/),
      '+1 *',
    ]);
  });

  it('gives only the total of the feeds of a guide that reflects nothing', () => {
    const plain = { ...WR90, sections: [WR90.sections[0]] };
    const { feeds } = fitMeasurement(plain, measure(plain, FEEDS), { vary: ['ports'] });
    expect(feeds.filter(({ name }) => name !== 'phase')).toMatchObject([
      { port: undefined, name: 'delay', value: expect.closeTo(2.01e-9, 12) },
      { port: undefined, name: 'loss', value: expect.closeTo(1.1, 1) },
    ]);
  });

  it('can be stopped with the best design so far, and crosses to a worker', () => {
    let last;
    for (last of fitSteps(ceramic({ permittivity: 63 }), measure(built), { vary: MATERIALS }))
      if (last.residual < 0.01) break;
    expect(structuredClone(last).design.media.fill.permittivity).toBeCloseTo(65, 1);
  });

  it('refuses what it cannot do', () => {
    const data = measure(WR90);
    expect(() => fitMeasurement(WR90, data, { vary: ['permittivity'] })).toThrow(
      /no section of the design has a medium/,
    );
    expect(() => fitMeasurement(WR90, data, { vary: [] })).toThrow(/cannot vary nothing/);
    expect(() =>
      fitMeasurement(WR90, data, { vary: ['dimensions'], band: { start: 1e10, stop: 1.002e10 } }),
    ).toThrow(/needs at least 11/);
    expect(() => fitMeasurement(built, data, { vary: ['lossTangent'] })).toThrow(/below the cutoff/);
  });
});
