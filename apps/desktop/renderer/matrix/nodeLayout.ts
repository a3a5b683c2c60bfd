/** Where the nodes of each form are drawn, in steps between neighbours, so that no coupling runs through a node. */
import type { MatrixForm } from '@castellan/synthesis';

export type Place = readonly [x: number, y: number];

/** Out along the top and back along the bottom, so that cross couplings are upright or diagonal. */
function folded(last: number): Place[] {
  return Array.from({ length: last + 1 }, (_, node) => [
    Math.min(node, last - node),
    (1 + Math.sign(2 * node - last)) / 2,
  ]);
}

function transversal(order: number): Place[] {
  const middle = (order - 1) / 2;
  return [[middle, 0], ...Array.from({ length: order }, (_, k): Place => [k, 1]), [middle, 2]];
}

/** The load lies under the last resonator, where the others reach it. */
function arrow(order: number): Place[] {
  return [...Array.from({ length: order + 1 }, (_, node): Place => [node, 0]), [order, 1.2]];
}

/** By the count of inner resonators. Each is narrower at the top, so that sections which share a node stay apart. */
const SECTIONS = [
  { raised: [], width: 1 },
  { raised: [0.6], width: 1.2 },
  { raised: [0.25, 1.25], width: 1.5 },
];

/** A line, with the inner resonators of each section raised above its cross coupling. */
function cascade(last: number, couplings: readonly (readonly [number, number])[]): Place[] {
  const places: Place[] = [];
  for (let x = 0; places.length <= last;) {
    const node = places.length;
    const inner = Math.max(0, ...couplings.map(([from, to]) => (from === node ? to - from - 1 : 0)));
    const { raised, width } = SECTIONS[inner];
    places.push([x, 1], ...raised.map((along): Place => [x + along, 0]));
    x += width;
  }
  return places;
}

export function nodePlaces(
  form: MatrixForm,
  order: number,
  couplings: readonly (readonly [number, number])[],
): Place[] {
  if (form === 'folded') return folded(order + 1);
  if (form === 'transversal') return transversal(order);
  return form === 'arrow' ? arrow(order) : cascade(order + 1, couplings);
}
