/** The room that each opening of a filter with zeros has, and what to change where it has too little. */
import { formatLength, unitsOf, type Problem } from '@castellan/core';
import { entranceName, nodeName, sideName, windowPlace } from './plan';
import { leastDistance, shapeBeside, WIDEST_SIDE_OPENING, type Frame, type PlanDimensions } from './sizing';

export interface Opening {
  readonly kind: 'line' | 'turn' | 'window' | 'side';
  /** As in "the window between cavity1 and cavity3". */
  readonly title: string;
  /** The path of its size in the design. */
  readonly parameter: string;
  readonly size: number;
  /** The largest size that fits, with milled corners counted. */
  readonly room: number;
}

/** As a share of the guide's width: the least wall that is left beside an opening. */
const LEDGE = 0.01;

const NARROWER = 'Narrow the passband, or use a thinner iris or a smaller corner radius';
const TOO_WIDE = {
  line: NARROWER,
  turn: NARROWER,
  window: 'Move the zero away from the passband, or use a thinner iris',
  side: 'Move the zero nearer to the passband, or narrow the passband',
};
const WIDER = 'Use a thicker iris, or widen the passband';
const TOO_NARROW = {
  line: WIDER,
  turn: WIDER,
  window: 'Move the zero nearer to the passband, or use a thicker iris',
  side: WIDER,
};

/** The irises and windows. Posts and septa are not among them. */
export function openingsOf(frame: Frame, dimensions: PlanDimensions): Opening[] {
  const { specification, wall } = frame.kit;
  const { guide, coupling, cornerRadius = 0 } = specification;
  const ledges = 2 * Math.max(1.001 * cornerRadius, LEDGE * guide.width);
  const between = (a: number, b: number): string => `between ${nodeName(frame, a)} and ${nodeName(frame, b)}`;
  const widthOf = (section: string): string => `sections.${entranceName(section)}.width`;
  const line = dimensions.sizes.flatMap((size, i): Opening[] => {
    const shape = shapeBeside(frame, i);
    if (!shape && coupling.kind !== 'iris') return [];
    const span = shape ? 2 * Math.min(shape.reach - wall / 2, shape.width / 2 - shape.reach) : guide.width;
    const [title, parameter] = [`the opening ${between(i, i + 1)}`, widthOf(nodeName(frame, i + 1))];
    return [{ kind: shape ? 'turn' : 'line', title, parameter, size, room: span - ledges }];
  });
  const windows = frame.turns.map(({ first }, turn): Opening => ({
    kind: 'window',
    title: `the window ${between(first, first + 2)}`,
    parameter: `windows[${turn}].width`,
    size: dimensions.windows[turn],
    room: 2 * windowPlace(frame, dimensions, first).depth - ledges,
  }));
  const sides = dimensions.sides.flatMap((side, port) =>
    side.map(({ opening }, k): Opening => ({
      kind: 'side',
      title: `the opening of the side cavity, ${sideName(frame, port, k)},`,
      parameter: widthOf(sideName(frame, port, k)),
      size: opening,
      room: Math.min(WIDEST_SIDE_OPENING * guide.width, guide.width - ledges),
    })),
  );
  return [...line, ...windows, ...sides];
}

/** The least by which any side cavity stands clear of the next thing inwards. */
export function sideClearance(frame: Frame, { sides }: PlanDimensions): number {
  const { specification, table } = frame.kit;
  const gap = LEDGE * specification.guide.width + table.obstacle.apron;
  const clearances = sides.flatMap((side) => {
    const openings = side.map(({ opening }) => opening);
    return side.map(({ distance }, k) => distance - leastDistance(frame, openings, k, gap));
  });
  return Math.min(...clearances);
}

export function fits(frame: Frame, dimensions: PlanDimensions): boolean {
  return (
    sideClearance(frame, dimensions) >= 0 &&
    openingsOf(frame, dimensions).every(({ size, room }) => size <= room)
  );
}

const lengthIn = ({ kit }: Frame, metres: number): string =>
  formatLength(Number(metres.toPrecision(3)), unitsOf(kit.specification));

/** The fullest opening, if it takes at least this share of its room. */
export function crowding(frame: Frame, dimensions: PlanDimensions, share: number): Problem | undefined {
  const openings = openingsOf(frame, dimensions);
  // Then it is the cavities that do not fit.
  if (!openings.every(({ room }) => room > 0)) return undefined;
  const [fullest] = openings.sort((a, b) => b.size / b.room - a.size / a.room);
  if (!fullest || fullest.size < share * fullest.room) return undefined;
  return {
    place: fullest.kind === 'window' || fullest.kind === 'side' ? 'zeros' : 'coupling',
    message: `${fullest.title} needs more than the ${lengthIn(frame, fullest.room)} that there is room for. ${TOO_WIDE[fullest.kind]}.`,
  };
}

/** The chosen sizes that are under the user's minimum. */
export function undersized(frame: Frame, dimensions: PlanDimensions): Problem[] {
  const { specification, table } = frame.kit;
  const { minimumFeature = 0, coupling } = specification;
  const features = [
    ...openingsOf(frame, dimensions).map(({ title, size, kind }) => ({
      name: title,
      size,
      remedy: TOO_NARROW[kind],
    })),
    ...dimensions.sizes.flatMap((size, i) =>
      coupling.kind === 'iris' || shapeBeside(frame, i) ? [] : table.obstacle.features(size),
    ),
    ...dimensions.sides
      .flat()
      .map(({ length }) => ({ name: "a side cavity's length", size: length, remedy: TOO_WIDE.side })),
  ];
  return features
    .filter(({ size }) => size < minimumFeature)
    .map(({ name, size, remedy }) => ({
      place: 'minimumFeature',
      message: `${name} would be ${lengthIn(frame, size)}, under the minimum of ${lengthIn(frame, minimumFeature)}. ${remedy}.`,
    }));
}
