import type { Medium, Permittivity } from '../design/design';

type Vector = readonly [number, number, number];

function principalValues(permittivity: Permittivity = 1): Vector {
  if (typeof permittivity === 'number') return [permittivity, permittivity, permittivity];
  if ('ordinary' in permittivity)
    return [permittivity.ordinary, permittivity.ordinary, permittivity.extraordinary];
  return [permittivity.x, permittivity.y, permittivity.z];
}

/** Cosine and sine, exact at multiples of 90° so that an aligned crystal has a diagonal tensor. */
function turn(degrees = 0): readonly [number, number] {
  const radians = (degrees * Math.PI) / 180;
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
  return degrees % 90 === 0 ? [Math.round(cos), Math.round(sin)] : [cos, sin];
}

/** The rows of R = Rz(ψ)·Rx(β)·Rz(α), multiplied out. Its columns are the crystal's axes in the guide's frame. */
function rotationRows({ rotation }: Medium): readonly Vector[] {
  const [[ca, sa], [cb, sb], [cp, sp]] = [turn(rotation?.alpha), turn(rotation?.beta), turn(rotation?.psi)];
  return [
    [cp * ca - sp * cb * sa, cp * sa + sp * cb * ca, -sp * sb],
    [-sp * ca - cp * cb * sa, -sp * sa + cp * cb * ca, -cp * sb],
    [-sb * sa, sb * ca, cb],
  ];
}

/** The lossless relative permittivity tensor R·diag(εx, εy, εz)·Rᵀ in the guide's frame, without wires. */
export function permittivityTensor(medium: Medium): number[][] {
  const [x, y, z] = principalValues(medium.permittivity);
  const rows = rotationRows(medium);
  return rows.map((a) => rows.map((b) => x * a[0] * b[0] + y * a[1] * b[1] + z * a[2] * b[2] + 0));
}

/** εyy without loss or wires: the permittivity that the field sees. */
export function hostPermittivity(medium: Medium): number {
  const { permittivity = 1 } = medium;
  return typeof permittivity === 'number' ? permittivity : permittivityTensor(medium)[1][1];
}

/** The unit vector (x, y, z) of the crystal's third axis, which is the optic axis of a uniaxial medium. */
export function opticAxis(medium: Medium): Vector {
  const [x, y, z] = rotationRows(medium);
  return [x[2] + 0, y[2] + 0, z[2] + 0];
}

/** Whether the tensor has an entry off its diagonal in this row: 0 for x, 1 for y or 2 for z. */
export function couplesAxis(medium: Medium, row: number): boolean {
  if (typeof medium.permittivity !== 'object' || !medium.rotation) return false;
  const entries = permittivityTensor(medium)[row];
  return Math.hypot(...entries.toSpliced(row, 1)) > 1e-9 * Math.abs(entries[row]);
}

export const isDiagonal = (medium: Medium): boolean => !couplesAxis(medium, 0) && !couplesAxis(medium, 1);

/** Whether εxy or εyz couples Ey to other field components, so that TEm0 modes are no longer exact. */
export function isTilted(medium: Medium): boolean {
  return couplesAxis(medium, 1);
}
