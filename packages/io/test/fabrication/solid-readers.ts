/** Reads solids back: STEP through OpenCascade, and STL by hand. */
import { expect } from 'vitest';
import { python } from '@castellan/testing';
import { saved } from './parts';

/** In a closed shell every edge has two faces. */
export const READ_STEP = `import gmsh, json, sys
gmsh.initialize(); gmsh.option.setNumber('General.Verbosity', 0); gmsh.option.setNumber('Geometry.OCCAutoFix', 0)
found = []
for path in sys.argv[1:]:
    gmsh.clear(); gmsh.model.occ.importShapes(path); gmsh.model.occ.synchronize()
    solids = gmsh.model.getEntities(3)
    found.append(dict(volumes=[gmsh.model.occ.getMass(*s) for s in solids], box=gmsh.model.getBoundingBox(-1, -1),
        surfaces=sorted({gmsh.model.getType(*s) for s in gmsh.model.getEntities(2)}),
        open=sum(len(gmsh.model.getAdjacencies(*e)[0]) != 2 for e in gmsh.model.getEntities(1))))
print(json.dumps(found))`;

export const stepOf = async (source, options?) =>
  python(READ_STEP, (await saved(source, 'step', options)).path)[0];
export const close = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));

/** The volume, after checking that each directed edge is used once and so is its reverse. */
export function watertightVolume({ buffer }) {
  const view = new DataView(buffer);
  const edges = new Map();
  let volume = 0;
  expect(view.byteLength).toBe(84 + 50 * view.getUint32(80, true));
  for (let at = 84; at < view.byteLength; at += 50) {
    const [n, a, b, c] = [0, 12, 24, 36].map((k) => [0, 4, 8].map((i) => view.getFloat32(at + k + i, true)));
    if (!(Math.abs(Math.hypot(...n) - 1) < 1e-6)) expect.fail('a triangle has no area');
    volume +=
      [0, 1, 2].reduce(
        (sum, i) => sum + a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
        0,
      ) / 6;
    for (const key of [`${a}|${b}`, `${b}|${c}`, `${c}|${a}`]) edges.set(key, (edges.get(key) ?? 0) + 1);
  }
  const faulty = [...edges].filter(
    ([key, count]) => count !== 1 || !edges.has(key.split('|').reverse().join('|')),
  );
  expect(faulty).toEqual([]);
  return volume;
}
