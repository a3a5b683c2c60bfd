import { describe, expect, it } from 'vitest';
import { cx, permittivityTensor, SPEED_OF_LIGHT, sParameter, VACUUM_PERMEABILITY } from '@castellan/core';
import { solveField } from '../../src/solver/field/solve-field';
import { design, fixture, section, WR90 } from './support';

const FREQUENCY = 11e9;
const NUDGE = 1e-9;

/** The crest of a TE10 wave of 1 W in an empty guide. */
function crestIn({ width, rise }) {
  const share = Math.sqrt(1 - (SPEED_OF_LIGHT / (2 * width * FREQUENCY)) ** 2);
  return Math.sqrt((4 * VACUUM_PERMEABILITY * SPEED_OF_LIGHT) / share / (width * (rise[1] - rise[0])));
}

const crystal = (rotation) => ({ fill: { permittivity: { ordinary: 2, extraordinary: 3 }, rotation } });
const tooth = [section(WR90, 1.5, { height: 4, offsetY: 1 }), section(WR90, 6)];

const CASES = {
  'steps in height': fixture('heights-iris'),
  'a step to a lower port': fixture('heights-step'),
  'a resonant iris': fixture('vector-iris'),
  'a transformer': fixture('vector-transformer'),
  'misaligned guides': fixture('vector-misaligned'),
  'a uniaxial window': fixture('vector-window'),
  'lossy steps': fixture('heights-iris', { wallConductivity: 1e6 }),
  'a tilted crystal': fixture('crystal-r-cut'),
  'a crystal that leans both ways': fixture('crystal-compound'),
  'a post and a tooth, with a seam between': design({
    sections: [section(WR90, 30, { posts: [{ x: 3, z: 6, radius: 1 }] }), ...tooth],
  }),
  'a tooth on an arm along x': design({
    sections: [
      section(WR90, 5),
      section(WR90, WR90, { name: 'corner' }),
      section(WR90, 25, { from: { section: 'corner', side: '-x' } }),
      ...tooth,
    ],
  }),
  'a crystal tilted in the plan': design({
    media: crystal({ alpha: 0, beta: 40, psi: 90 }),
    sections: [section(WR90, 3), section(WR90, 4, { height: 6, medium: 'fill' }), section(WR90, 3)],
  }),
};

describe.each(Object.entries(CASES))('the field of %s', (_, candidate) => {
  const { field, network } = solveField(candidate, FREQUENCY, { tolerance: 1e-3 });
  const { cells, ports, structure } = field.model.layout;
  const crest = crestIn(cells[ports[0].cell]);
  /** Ex, Ey and Ez, so far along an axis and across it. */
  const at = (axis, along, across, y) => {
    const e = axis === 'z' ? field.sample([along], [across], [y]) : field.sample([across], [along], [y]);
    return [0, 2, 4].map((i) => cx.complex(e[i] / crest, e[i + 1] / crest));
  };
  const between = ([low, high], share) => low + share * (high - low);
  const normalOf = (axis) => (axis === 'z' ? 2 : 0);

  it('has a voltage at each port that is the incident wave of 1 W and the S-parameters', () => {
    ports.forEach(({ cell: index, end }, port) => {
      const cell = cells[index];
      const xs = Array.from({ length: 64 }, (_, i) => ((i + 0.5) * cell.width) / 64);
      const unit = crestIn(cell) * (cell.rise[1] - cell.rise[0]);
      const wave = field
        .voltages(index, [end * cell.length], xs)
        .reduce(
          (sum, voltage, i) =>
            cx.add(sum, cx.scale(voltage, Math.sin((Math.PI * xs[i]) / cell.width) / 32 / unit)),
          cx.complex(port === 0 ? -1 : 0),
        );
      expect(cx.abs(cx.sub(wave, sParameter(network, 0, port + 1, 1)))).toBeLessThan(1e-3);
    });
  });

  it('keeps its tangential E and its normal D across every opening and seam', () => {
    const faces = cells
      .filter(({ length }) => length > 0)
      .flatMap((cell) =>
        cell.ends[1].apertures.map((i) => ({ cell, aperture: field.model.layout.apertures[i] })),
      );
    expect(faces.length).toBeGreaterThan(0);
    for (const { cell, aperture } of faces) {
      const { axis } = cell;
      const plane = cell.start + cell.length;
      const opening = structure.openings.find(
        (each) => each.axis === axis && Math.abs(each.at - plane) < NUDGE,
      );
      const media = opening?.blocks.map((block) => structure.blocks[block].medium) ?? [
        cell.medium,
        cell.medium,
      ];
      for (const [u, v] of [
        [0.4, 0.3],
        [0.7, 0.6],
      ]) {
        const [across, y] = [
          between([aperture.low, aperture.high], u),
          between(opening?.rise ?? cell.rise, v),
        ];
        const sides = [-NUDGE, NUDGE].map((step) => at(axis, plane + step, across, y));
        const flux = sides.map((e, side) =>
          permittivityTensor(media[side])[normalOf(axis)].reduce(
            (sum, entry, i) => cx.add(sum, cx.scale(e[i], entry)),
            cx.complex(0),
          ),
        );
        for (const i of [1, 2 - normalOf(axis)])
          expect(cx.abs(cx.sub(sides[0][i], sides[1][i]))).toBeLessThan(0.01);
        expect(cx.abs(cx.sub(flux[0], flux[1]))).toBeLessThan(0.03);
      }
    }
  });

  it('has no tangential E on floors, ceilings, side walls or the faces of steps', () => {
    const tangential = (e, normal) => Math.max(...e.filter((_, i) => i !== normal).map(cx.abs));
    for (const { axis, start, length, low, width, rise } of cells.filter(({ isDeep }) => isDeep)) {
      const along = start + 0.4 * length;
      for (const y of rise) expect(tangential(at(axis, along, low + 0.3 * width, y), 1)).toBeLessThan(3e-3);
      expect(tangential(at(axis, along, low + NUDGE, between(rise, 0.3)), 2 - normalOf(axis))).toBeLessThan(
        3e-3,
      );
    }
    for (const { axis, at: plane, span, rise, blocks } of structure.openings) {
      blocks.forEach((block, side) => {
        for (const end of [0, 1]) {
          const wall = structure.blocks[block].rise[end];
          if (wall === rise[end]) continue;
          const e = at(axis, plane + (side ? NUDGE : -NUDGE), between(span, 0.4), (wall + rise[end]) / 2);
          expect(tangential(e, normalOf(axis))).toBeLessThan(0.01);
          expect(cx.abs(e[normalOf(axis)])).toBeGreaterThan(0.01);
        }
      });
    }
  });

  it('has no divergence in air, on both sides of its mirror planes', () => {
    const step = 1e-6;
    for (const { axis, start, length, low, width, rise } of cells.filter(
      ({ isDeep, medium }) => isDeep && !medium.permittivity,
    )) {
      for (const share of [0.35, 0.65]) {
        const point = [low + share * width, between(rise, share), start + length / 2];
        const slopes = point.map((_, i) => {
          const [back, ahead] = [-step, step].map((move) => {
            const [across, y, along] = point.with(i, point[i] + move);
            return at(axis, along, across, y)[axis === 'z' ? i : 2 - i];
          });
          return cx.scale(cx.sub(ahead, back), 1 / (2 * step));
        });
        // Against the wavenumber, 230 per metre.
        expect(cx.abs(slopes.reduce(cx.add))).toBeLessThan(1);
      }
    }
  });
});
