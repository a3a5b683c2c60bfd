/**
 * From unknowns to dimensions. As in the plain filter's circuit, the unknowns are openings' coordinates and resonators'
 * tunings with the openings' phases included, so that a change of coupling leaves the tuning alone.
 *
 * An opening that is off centre, in a side wall or in a cavity of another shape acts as the table's iris does, scaled by
 * the magnetic field that it sees (Bethe's small hole). That is good to a fraction of the bandwidth, which is a start.
 */
import type { Arrangement } from './arrangement';
import type { Elements } from './elements';
import { turnShape, type Kit, type TurnShape } from './kit';
import { SideCavityTable } from './side-cavity';
import type { ObstacleTable } from '../obstacle-table';

export interface SideDimensions {
  readonly opening: number;
  readonly length: number;
  /** From its axis to that of the next side cavity inwards, or to the first obstacle. */
  readonly distance: number;
}

export interface PlanDimensions {
  /** Of the main line's obstacles and cavities. */
  readonly sizes: readonly number[];
  readonly lengths: readonly number[];
  /** One for each turn. */
  readonly windows: readonly number[];
  /** As in the arrangement's `sides`. */
  readonly sides: readonly (readonly SideDimensions[])[];
}

/** An arrangement with its turning cavities' shapes. */
export interface Frame extends Arrangement {
  readonly kit: Kit;
  readonly shapes: readonly TurnShape[];
}

/** An opening between two nodes of the main line. */
interface Link {
  readonly nodes: readonly [number, number];
  readonly table: ObstacleTable;
  /** For each node: the square of the field at the opening, over that at a centred iris in the plain guide. */
  readonly fields: readonly [number, number];
}

/** A coupling goes as about the inverse square of exp(coordinate), so with this an unknown is about its logarithm. */
const PER_COORDINATE = 2;
/** As shares of the guide's width: the widest side opening, and the plain guide that a start leaves beside it. */
export const WIDEST_SIDE_OPENING = 0.9;
const CLEARANCE = 0.15;

export function frameOf(
  kit: Kit,
  arrangement: Arrangement,
  omegas: readonly number[],
  narrow = false,
): Frame {
  return {
    ...arrangement,
    kit,
    shapes: arrangement.turns.map(({ zero }) => turnShape(kit, omegas[zero], narrow)),
  };
}

/** The shape of a node of the main line, if the line turns in it. */
export const shapeAt = ({ turns, shapes }: Frame, node: number): TurnShape | undefined =>
  shapes[turns.findIndex(({ first }) => first + 1 === node)];

/** The shape of the turning cavity that obstacle `i` opens into, if there is one. */
export const shapeBeside = (frame: Frame, i: number): TurnShape | undefined =>
  shapeAt(frame, i) ?? shapeAt(frame, i + 1);

function linksOf(frame: Frame): Link[] {
  const { specification, wall, table, irises, beta } = frame.kit;
  const { width } = specification.guide;
  const main = Array.from({ length: frame.inLine + 1 }, (_, i): Link => {
    const shape = shapeBeside(frame, i);
    if (!shape) return { nodes: [i, i + 1], table, fields: [1, 1] };
    const across = Math.sin(shape.lobes * Math.PI * (0.5 - shape.reach / shape.width));
    const inTurn = (width / shape.width) * across ** 2;
    const inColumn = Math.sin((Math.PI * (shape.reach - wall / 2)) / width) ** 2;
    return {
      nodes: [i, i + 1],
      table: irises,
      fields: shapeAt(frame, i) ? [inTurn, inColumn] : [inColumn, inTurn],
    };
  });
  const atSide = (Math.PI / (width * beta)) ** 2;
  const cross = frame.turns.map(({ first }): Link => ({
    nodes: [first, first + 2],
    table: irises,
    fields: [atSide, atSide],
  }));
  return [...main, ...cross];
}

/** The least distance from a side cavity's axis to the next thing inwards, with `gap` of plain wall between openings. */
export function leastDistance(frame: Frame, openings: readonly number[], k: number, gap: number): number {
  const { specification, wall } = frame.kit;
  const isLast = k === openings.length - 1;
  // In a straight filter they take each wall in turn. In a folded one only the outer wall is free.
  if (!isLast && frame.turns.length > 0) return specification.guide.width + wall;
  return openings[k] / 2 + (isLast ? (specification.cornerRadius ?? 0) : openings[k + 1] / 2) + gap;
}

export interface Sizing {
  readonly start: readonly number[];
  /** Which unknown tunes a cavity of the main line. It is that cavity's entry in the coupling matrix. */
  readonly tuningAt: (node: number) => number;
  readonly dimensionsOf: (x: readonly number[]) => PlanDimensions;
}

/** `zeros` are in hertz and `omegas` in Ω. With `roomy`, each side cavity stands half a wavelength further out. */
export function sizingOf(
  frame: Frame,
  { matrix, poles }: Elements,
  zeros: readonly number[],
  omegas: readonly number[],
  roomy = false,
): Sizing {
  const { specification, table, irises, beta, slope } = frame.kit;
  const { guide, resonance = 1, cornerRadius = 0 } = specification;
  const links = linksOf(frame);
  const cavities = Array.from({ length: frame.inLine }, (_, i) => {
    const shape = shapeAt(frame, i + 1);
    const [halves, own] = shape ? [1, shape.beta] : [resonance, beta];
    return { halves, beta: own, slope: halves * slope * (beta / own) ** 2 };
  });
  const sideTables = frame.sides.map((side) =>
    side.map((zero) => new SideCavityTable(specification, irises, zeros[zero])),
  );

  const dimensionsOf = (x: readonly number[]): PlanDimensions => {
    let next = 0;
    const coordinates = links.map(() => x[next++] / PER_COORDINATE);
    const phases = links.map((link, i) => link.table.at(coordinates[i]).phase[link.table.middle] / 2);
    const lengths = cavities.map((cavity, i) => {
      const loading = links.reduce(
        (sum, { nodes, fields }, k) => sum + phases[k] * (fields[nodes.indexOf(i + 1)] ?? 0),
        0,
      );
      return (cavity.halves * Math.PI + cavity.slope * x[next++]) / cavity.beta - loading / beta;
    });
    const sides = sideTables.map((tables, port) => {
      const own = tables.map((sideTable) => {
        const [coordinate, tuning, line] = [x[next++] / PER_COORDINATE, x[next++], x[next++]];
        const { length, phase } = sideTable.at(coordinate);
        return {
          opening: irises.obstacle.size(coordinate),
          length: length + (slope * tuning) / beta,
          phase,
          line,
        };
      });
      return own.map(({ opening, length, phase, line }, k) => {
        const inwards = own[k + 1]?.phase ?? phases[port * frame.inLine];
        return { opening, length, distance: (line - phase - inwards) / beta };
      });
    });
    const sizes = links.map((link, i) => link.table.obstacle.size(coordinates[i]));
    return {
      sizes: sizes.slice(0, frame.inLine + 1),
      lengths,
      windows: sizes.slice(frame.inLine + 1),
      sides,
    };
  };

  const couplings = links.map(({ nodes, fields, table: own }) => {
    const weight = (end: number): number => {
      const cavity = cavities[nodes[end] - 1];
      return (cavity ? (cavity.slope * beta) / cavity.beta : 1) / fields[end];
    };
    const k = Math.abs(matrix[nodes[0]][nodes[1]]) * Math.sqrt(weight(0) * weight(1));
    // In a wide band the narrow-band inverters pass 1, which no obstacle gives.
    return PER_COORDINATE * own.coordinateFor(Math.max((1 / k - k) / 2, 0.15 / k));
  });
  const widest = irises.obstacle.coordinate(
    Math.min(0.9 * WIDEST_SIDE_OPENING * guide.width, 0.95 * (guide.width - 2 * cornerRadius)),
  );
  const startWith = (halfWaves: (port: number, k: number) => number): number[] => [
    ...couplings,
    ...cavities.map((_, i) => matrix[i + 1][i + 1]),
    ...poles.flatMap((side, port) =>
      side.flatMap(({ residue, phase }, k) => {
        const susceptance = residue / Math.abs(omegas[frame.sides[port][k]]);
        const coordinate = sideTables[port][k].coordinateFor(susceptance, widest);
        return [PER_COORDINATE * coordinate, 0, phase + Math.PI * halfWaves(port, k)];
      }),
    ),
  ];
  const { sides } = dimensionsOf(startWith(() => 0));
  const start = startWith((port, k) => {
    const openings = sides[port].map(({ opening }) => opening);
    const least = leastDistance(frame, openings, k, CLEARANCE * guide.width + table.obstacle.apron);
    return Math.ceil(((least - sides[port][k].distance) * beta) / Math.PI) + Number(roomy);
  });
  return { start, tuningAt: (node) => links.length + node - 1, dimensionsOf };
}
