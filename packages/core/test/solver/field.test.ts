import { describe, expect, it } from 'vitest';
import { cx, fieldMap, simulate, sParameter, SPEED_OF_LIGHT, VACUUM_PERMEABILITY } from '@castellan/core';
import { Field } from '../../src/solver/field/field';
import { Ladder } from '../../src/solver/ladder';
import { design, fiveIris, section, WR90 } from './support';

const FREQUENCY = 10e9;

/** The crest of a TE10 wave of 1 W in empty WR-90. */
const CREST = Math.sqrt(
  (4 * VACUUM_PERMEABILITY * SPEED_OF_LIGHT) /
    Math.sqrt(1 - (6.55714e9 / FREQUENCY) ** 2) /
    (22.86e-3 * 10.16e-3),
);

function structure(lopsided, more = {}) {
  const shift = lopsided ? 1.5 : 0;
  return design({
    cornerRadius: 3,
    media: { ptfe: { permittivity: 2.1 } },
    sections: [
      section(WR90, 12, { posts: [{ x: 2 * shift, z: 5, radius: 0.005 }] }),
      section(14, 2, { offset: shift / 2 }),
      section(WR90, 16, { posts: [{ x: shift, z: 8, radius: 1.2 }] }),
      section(WR90, 4, { medium: 'ptfe' }),
      section(WR90, 1.5, { septa: [{ x: shift, thickness: 0.5 }] }),
      section(WR90, 12),
    ],
    ...more,
  });
}

/** The field in units of the incident crest, at positions in mm. */
function probe(candidate) {
  const ladder = new Ladder(candidate, Float64Array.of(FREQUENCY), 1e-6);
  const field = new Field(ladder.model(ladder.firstLevel), FREQUENCY, 0, 1);
  return (z, x) => cx.scale(field.grid([z / 1000], [x / 1000], true)[0][0], 1 / CREST);
}

describe.each([false, true])('the field, lopsided: %s', (lopsided) => {
  const shift = lopsided ? 1.5 : 0;
  const at = probe(structure(lopsided));
  const angles = [0.1, 0.5, 0.9, 1.3, 2.2, 3.6, 5];

  it('vanishes on and inside posts, wires and fillets', () => {
    for (const angle of angles) {
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      for (const radius of [1.2, 0.5])
        expect(cx.abs(at(22 + radius * cos, shift + radius * sin))).toBeLessThan(3e-3);
      expect(cx.abs(at(5 + 0.005 * cos, 2 * shift + 0.005 * sin))).toBeLessThan(3e-3);
      if (angle < 1.5) expect(cx.abs(at(17 - 3 * cos, 3 - WR90 / 2 - 3 * sin))).toBeLessThan(3e-3);
    }
    expect(cx.abs(at(22, shift + 5))).toBeGreaterThan(0.03);
  });

  it('vanishes on iris faces, septa and side walls', () => {
    const points = [
      [12 - 1e-6, 8.2],
      [14 + 1e-6, -7.9],
      [13, shift / 2 + 6.9999],
      [34.7, shift + 0.2501],
      [34 - 1e-6, shift],
      [25, 11.4299],
    ];
    for (const [z, x] of points) expect(cx.abs(at(z, x))).toBeLessThan(3e-3);
  });

  it('is continuous across openings, in value and in slope', () => {
    for (const z of [12, 14, 30, 34, 35.5]) {
      for (const x of [-4, 4.5]) {
        const [far, near, across, beyond] = [-0.02, -1e-6, 1e-6, 0.02].map((step) => at(z + step, x));
        expect(cx.abs(cx.sub(near, across))).toBeLessThan(1e-4);
        expect(cx.abs(cx.sub(cx.sub(near, far), cx.sub(beyond, across))) / 0.02).toBeLessThan(4e-3);
      }
    }
  });

  it.each([
    [1, undefined],
    [2, undefined],
    [1, 1e6],
  ])(
    'gives back the S-parameters at the ports, driven at port %i with conductivity %s',
    (port, wallConductivity) => {
      const candidate = structure(lopsided, { wallConductivity });
      const { ey, x, z } = fieldMap(candidate, FREQUENCY, { port, pointsAlong: 2, pointsAcross: 101 });
      const network = simulate(candidate, { frequencies: [FREQUENCY] });
      expect(z[1]).toBeCloseTo(0.0475, 12);
      for (const end of [1, 2]) {
        let wave = cx.complex(end === port ? -1 : 0);
        x.forEach((_, j) => {
          const i = 2 * ((end - 1) * 101 + j);
          wave = cx.add(
            wave,
            cx.scale(cx.complex(ey[i], ey[i + 1]), Math.sin((Math.PI * j) / 100) / 50 / CREST),
          );
        });
        expect(cx.abs(cx.sub(wave, sParameter(network, 0, end, port)))).toBeLessThan(2e-4);
      }
    },
  );
});

describe('the peak field', () => {
  it('is the crest of the wave in a plain guide, and grows as the root of the power', () => {
    const guide = design({ sections: [section(WR90, 30)] });
    expect(
      fieldMap(guide, FREQUENCY, { power: 100, pointsAlong: 5, pointsAcross: 6 }).peak.magnitude / CREST,
    ).toBeCloseTo(10, 2);
  });

  it('lies in a cavity of a filter, several times above the incident wave', () => {
    const { peak, ey, x, z } = fieldMap(fiveIris(), 9.95e9);
    expect(peak.magnitude / CREST).toBeGreaterThan(3);
    expect(Math.abs(peak.x)).toBeLessThan(1e-4);
    const inIris = z.findIndex((along) => along > 0.0105) * x.length + 3;
    expect([ey[2 * inIris], ey[2 * inIris + 1]]).toEqual([0, 0]);
  });
});
