/** What all the filters with zeros for one specification are built from. */
import type { Specification } from '@castellan/core';
import { ObstacleTable } from '../obstacle-table';

/** The cavity in which the line turns back. It lies across the ends of the two cavities that it joins. */
export interface TurnShape {
  /** Half wavelengths across it. Two turn the sign of its coupling, which puts the zero below the band. */
  readonly lobes: number;
  readonly width: number;
  /** Its phase constant along the line, in the middle of the band. */
  readonly beta: number;
  /** From its centre to the centre of each opening. */
  readonly reach: number;
}

export interface Kit {
  readonly specification: Specification;
  /** Of the metal between cavities that lie side by side. */
  readonly wall: number;
  /** The specification's own obstacles, and irises through that wall. */
  readonly table: ObstacleTable;
  readonly irises: ObstacleTable;
  /** The guide's phase constant in the middle of the band. */
  readonly beta: number;
  /** Radians of a half-wave cavity for each unit of Ω. */
  readonly slope: number;
}

/** As shares of the guide's width: the thinnest wall that stands between cavities, and the one where no iris sets it. */
const THINNEST_WALL = 0.02;
const USUAL_WALL = 0.07;
/** In wavelengths, for one and for two lobes. These keep the cavity's other resonances about a quarter away. */
const TURN_WIDTHS = [1.1, 1.35];
/** The same with less room for the openings. The resonance beyond the zero lies further off, so the zero can too. */
const NARROW_TURN_WIDTHS = [0.88, 1.2];

export function kitFor(specification: Specification, table: ObstacleTable): Kit {
  const { guide, coupling, minimumFeature = 0 } = specification;
  const given = coupling.kind === 'iris' ? coupling.thickness : undefined;
  const chosen = Math.max((given === undefined ? USUAL_WALL : THINNEST_WALL) * guide.width, minimumFeature);
  const wall = given !== undefined && given >= THINNEST_WALL * guide.width ? given : chosen;
  const irises =
    wall === given
      ? table
      : new ObstacleTable({ ...specification, coupling: { kind: 'iris', thickness: wall } });
  const beta = table.betas[table.middle];
  return { specification, wall, table, irises, beta, slope: Math.PI * (1 - table.betas[0] / beta) };
}

export function turnShape(
  { specification: { guide }, wall, beta }: Kit,
  omega: number,
  narrow: boolean,
): TurnShape {
  const lobes = omega > 0 ? 1 : 2;
  const wavenumber = Math.hypot(beta, Math.PI / guide.width);
  const wanted = ((narrow ? NARROW_TURN_WIDTHS : TURN_WIDTHS)[lobes - 1] * 2 * Math.PI) / wavenumber;
  // It stays within the two columns that it joins, and is drawn to three figures.
  const width = Number(Math.min(wanted, 2 * guide.width).toPrecision(3));
  return {
    lobes,
    width,
    beta: Math.sqrt(wavenumber ** 2 - ((lobes * Math.PI) / width) ** 2),
    reach: Number(((width + wall) / 4).toPrecision(3)),
  };
}
