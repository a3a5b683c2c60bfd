/**
 * When air breaks down. At high pressure electrons are lost by attachment and not by diffusion, so the threshold is a
 * field that is in proportion to the pressure. docs/fields.md gives the sources.
 */
import {
  formatChoices,
  formatFrequency,
  formatLength,
  parseQuantity,
  unitsOf,
  type Design,
  type Medium,
} from '../../design';
import type { Parsed } from '../../design/typed-quantity';
import type { Warning } from '../simulation';
import { largestPermittivity, tensorAlong } from '../vector/vector-shape';
import type { FieldPeak } from './peak';

/** Pascals. */
export const STANDARD_PRESSURE = 101_325;
const TORR = STANDARD_PRESSURE / 760;
const PASCALS_PER = {
  Pa: 1,
  hPa: 100,
  kPa: 1e3,
  mbar: 100,
  bar: 1e5,
  atm: STANDARD_PRESSURE,
  Torr: TORR,
  psi: 6894.757,
};

/** V/m, peak: dry air at sea level and room temperature. */
const STANDARD_STRENGTH = 3e6;
export const BREAKDOWN_LAW = `${STANDARD_STRENGTH / 1e6} MV/m × p / ${STANDARD_PRESSURE / 1000} kPa`;

/** Collisions of an electron each second, for each pascal: 5.3e9 for each torr. */
const COLLISION_RATE = 5.3e9 / TORR;
/** The field heats electrons less by √(1 + (ω/ν)²), which is 5% when they collide this often in a radian. */
const LEAST_COLLISIONS = 3;
/** Pa·m. Below 20 Torr·cm of pressure times gap, diffusion to the walls raises the threshold by over 5%. */
const LEAST_PRESSURE_GAP = 0.2 * TORR;
/** Above a few atmospheres the roughness of the metal decides, and the strength falls short of the law. */
const MOST_PRESSURE = 3 * STANDARD_PRESSURE;
/** Air's own is 1.0006, and the lightest foam's is 1.03. */
const MOST_AIR_PERMITTIVITY = 1.01;

export interface Breakdown {
  /** Pascals, absolute. */
  readonly pressure: number;
  /** The field at which air breaks down at that pressure, in V/m (peak). */
  readonly strength: number;
  /** The incident power that brings the peak in air to that field, in watts. It has no safety margin. */
  readonly power: number;
  /** The largest field in air, the feeding guides' included, at the power that was asked for. */
  readonly peak: FieldPeak;
}

export const isHomogenised = ({ wires, splitRings }: Medium): boolean => Boolean(wires ?? splitRings);

export const isAir = (medium: Medium): boolean =>
  !isHomogenised(medium) &&
  largestPermittivity({ tensor: tensorAlong(medium, 'z') }) <= MOST_AIR_PERMITTIVITY;

export const airStrength = (pressure: number): number => (STANDARD_STRENGTH * pressure) / STANDARD_PRESSURE;

/** `gap` is the least height of air, in metres. */
export function rangeWarnings(design: Design, frequency: number, pressure: number, gap: number): Warning[] {
  const units = unitsOf(design);
  const kilopascals = (pascals: number): string => `${Number((pascals / 1000).toPrecision(3))} kPa`;
  const [forFrequency, forGap] = [
    (LEAST_COLLISIONS * 2 * Math.PI * frequency) / COLLISION_RATE,
    LEAST_PRESSURE_GAP / gap,
  ];
  const cause =
    forFrequency > forGap
      ? `at ${formatFrequency(frequency, units, 4)}`
      : `in a gap of ${formatLength(gap, units, 3)}`;
  const least = Math.max(forFrequency, forGap);
  const messages = [
    pressure < least &&
      `The law of breakdown holds only above ${kilopascals(least)} ${cause}. At ${kilopascals(pressure)} air stands more than it says, so the power is too low. Multipactor in a vacuum is not modelled.`,
    pressure > MOST_PRESSURE &&
      `The law of breakdown holds only up to ${kilopascals(MOST_PRESSURE)}. At ${kilopascals(pressure)} air stands less than it says, so the power is too high.`,
  ];
  return messages.flatMap((message) => (message ? [{ kind: 'breakdown-range', message }] : []));
}

/** Reads "1 atm", "300 Torr" or "70", which is in kPa, as pascals. */
export function parsePressure(text: string): Parsed {
  const [, amount, word] = /^(.*?)([a-z]*)$/is.exec(text.trim())!;
  const unit = Object.entries(PASCALS_PER).find(
    ([name]) => name.toLowerCase() === (word || 'kPa').toLowerCase(),
  );
  if (!unit) return { error: `Use ${formatChoices(Object.keys(PASCALS_PER))}.` };
  const parsed = parseQuantity(amount, 'dimensionless', unitsOf({}));
  return 'value' in parsed ? { value: parsed.value * unit[1] } : parsed;
}
