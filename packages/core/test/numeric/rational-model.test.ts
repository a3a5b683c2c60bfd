import { expect, it } from 'vitest';
import { RationalModel } from '../../src/numeric/rational-model';
import { gradedPoints, withExtremes } from '../../src/numeric/resolved-points';

/** exp(jx), and a resonance of unit height for each [place, half width]. */
function modelOf(poles, mostSolves = 2000) {
  const exact = (x) =>
    poles.reduce(
      ([re, im], [place, width]) => {
        const size = (x - place) ** 2 + width ** 2;
        return [re + width ** 2 / size, im - (width * (x - place)) / size];
      },
      [0.01 * Math.cos(x), 0.01 * Math.sin(x)],
    );
  const model = new RationalModel(
    { width: 1, solve: (x, out, offset) => out.set(exact(x), offset), allowedError: () => 1e-9 },
    mostSolves,
  );
  model.addSmooth({ start: 10, stop: 12 });
  const at = (x) => {
    const out = new Float64Array(2);
    model.evaluate(x, out, 0, 1);
    return out;
  };
  return { model, exact, at };
}

it('finds broad and narrow poles, even two that one fit cannot tell apart, and climbs each peak', () => {
  const poles = [
    [10.4, 0.05],
    [11.1, 1e-6],
    [11.10002, 1e-7],
    [11.7, 1e-3],
  ];
  const { model, exact, at } = modelOf(poles);
  const points = withExtremes(gradedPoints(model, { start: 10, stop: 12 }, []), (x) => [
    at(x)[0] ** 2 + at(x)[1] ** 2,
  ]);
  expect(model.resolved).toBe(true);
  expect(
    Math.max(...points.map((x) => Math.hypot(...exact(x).map((part, i) => part - at(x)[i])))),
  ).toBeLessThan(1e-5);
  for (const [place, width] of poles)
    expect(points.some((x) => Math.abs(x - place) < 0.1 * width)).toBe(true);
});

it('halves an interval with many poles, and says when it runs out of solutions', () => {
  const poles = Array.from({ length: 80 }, (_, i) => [10.01 + i / 40.3, 2e-3]);
  const { model, exact, at } = modelOf(poles);
  expect([model.resolved, model.pieces.length > 2]).toEqual([true, true]);
  expect(at(10.777)[0]).toBeCloseTo(exact(10.777)[0], 7);
  expect(modelOf(poles, 100).model.resolved).toBe(false);
});
