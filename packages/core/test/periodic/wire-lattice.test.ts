import { describe, expect, it } from 'vitest';
import {
  cx,
  latticeCutoff,
  latticeDispersion,
  latticeForCutoff,
  simulate,
  sParameter,
  SPEED_OF_LIGHT,
  wireLattice,
  wirePlasmaFrequency,
  withRealWires,
  withWireLattice,
} from '@castellan/core';
import { design, section } from '../solver/support';

const guide = { width: 6.72e-3, radius: 0.08e-3, spacing: 2.18e-3 };

describe('generating wires', () => {
  it('centres rows and columns in the section', () => {
    expect(wireLattice({ width: 10, length: 8 }, { radius: 0.1, spacing: 2, rows: 2, columns: 2 })).toEqual([
      { x: -1, z: 3, radius: 0.1 },
      { x: 1, z: 3, radius: 0.1 },
      { x: -1, z: 5, radius: 0.1 },
      { x: 1, z: 5, radius: 0.1 },
    ]);
  });

  it('refuses wires that touch, or that do not fit', () => {
    const plain = design({ sections: [section(10, 8)] });
    expect(() => withWireLattice(plain, 0, { radius: 1e-3, spacing: 2e-3 })).toThrow(/spacing/);
    expect(() => withWireLattice(plain, 0, { radius: 1e-4, spacing: 2e-3, columns: 7 })).toThrow(
      /sections\[0\]\.posts/,
    );
    expect(() => withWireLattice(plain, 3, { radius: 1e-4, spacing: 2e-3 })).toThrow(/no such section/);
  });

  it('turns a fine homogenised section into real wires with nearly the same response', () => {
    const media = {
      host: { permittivity: 2 },
      wires: { permittivity: 2, wires: { radius: 0.002, spacing: 2, model: 'belov' } },
    };
    const sections = [
      section(20, 3, { medium: 'host' }),
      section(20, 6, { medium: 'wires' }),
      section(20, 3, { medium: 'host' }),
    ];
    const homogenised = design({ media, sections, sweep: [9] });
    const real = withRealWires(homogenised, 1);
    expect(real.sections[1].posts).toHaveLength(30);
    expect(real.media[real.sections[1].medium]).toEqual({ permittivity: 2 });
    const [model, truth] = [homogenised, real].map((candidate) =>
      cx.abs(sParameter(simulate(candidate), 0, 2, 1)),
    );
    expect(truth).toBeLessThan(0.2);
    expect(model / truth).toBeCloseTo(1, 0.8);
    expect(() => withRealWires(homogenised, 0)).toThrow(/homogenised wires/);
  });
});

describe('the waves of a lattice', () => {
  it("start near the cutoff of Belov's model when the wires are thin", () => {
    const thin = { width: 0.02, radius: 1e-5, spacing: 2e-3 };
    const homogenised = Math.hypot(SPEED_OF_LIGHT / 0.04, wirePlasmaFrequency({ ...thin, model: 'belov' }));
    expect(Math.abs(latticeCutoff(thin) / homogenised - 1)).toBeLessThan(0.02);
  });

  it('are found for a lattice of thirty columns', () => {
    const dense = { width: 22.86e-3, radius: 2e-6, spacing: 0.762e-3 };
    const plasma = wirePlasmaFrequency({ ...dense, model: 'belov' });
    expect(Math.abs(latticeCutoff(dense) / Math.hypot(SPEED_OF_LIGHT / 45.72e-3, plasma) - 1)).toBeLessThan(
      0.02,
    );
  });

  it('are refused in terms of the lattice, and not of a section', () => {
    expect(() => latticeCutoff({ ...guide, columns: 5 })).toThrow(/^columns: found 5; at most 4/);
    expect(() => latticeForCutoff(guide, 5e12)).toThrow(/^cutoff: found 5000 GHz, which is above 1360 GHz/);
    expect(() => latticeDispersion(guide, [5e12])).toThrow(/^frequencies: reach above 1360 GHz/);
  });

  it('start before rows that are far apart are half a guide wavelength apart', () => {
    const sparse = { ...guide, spacing: 0.08 };
    const bragg = (SPEED_OF_LIGHT / 2) * Math.hypot(1 / sparse.width, 1 / sparse.spacing);
    expect(latticeCutoff(sparse)).toBeLessThan(bragg);
    expect(latticeCutoff(sparse)).toBeGreaterThan(SPEED_OF_LIGHT / 2 / sparse.width);
  });

  it('decay below cutoff as one more row of wires does', () => {
    const through = (rows) => {
      const wired = withWireLattice(design({ sections: [section(6.72, 2.18 * rows)], sweep: [30] }), 0, {
        ...guide,
        rows,
      });
      return cx.abs(sParameter(simulate(wired, { tolerance: 1e-6 }), 0, 2, 1));
    };
    const [gamma] = latticeDispersion(guide, [30e9]);
    expect(gamma.im).toBe(0);
    expect(gamma.re * guide.spacing).toBeCloseTo(Math.log(through(8) / through(9)), 3);
  });

  it('travel above cutoff, and stop again in the Bragg gap', () => {
    const cutoff = latticeCutoff(guide);
    const [below, above, gap] = latticeDispersion(guide, [cutoff * 0.999, cutoff * 1.001, 75e9]);
    expect([below.re > 0, below.im, above.re, above.im > 0]).toEqual([true, 0, 0, true]);
    expect(gap.re).toBeGreaterThan(0);
    expect(gap.im * guide.spacing).toBeCloseTo(Math.PI, 12);
  });

  it.each([24e9, 30e9, 40e9, 45e9, 90e9])('can be given a cutoff of %d Hz', (cutoff) => {
    const found = latticeForCutoff(guide, cutoff);
    expect(latticeCutoff({ ...guide, ...found }) / cutoff).toBeCloseTo(1, 4);
    expect(found.columns).toBeGreaterThanOrEqual(Math.round(guide.width / found.spacing));
  });

  it("cannot lower the guide's own cutoff", () => {
    expect(() => latticeForCutoff(guide, 20e9)).toThrow(/only raise the guide's own cutoff of 22.30/);
  });
});
