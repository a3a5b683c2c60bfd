/** Measurements that were made on some of a design's ports, as one network with all of them. */
import { portCount, type Design } from '../design/design';
import { portLabel, portNumber } from '../design/ports';
import { portNumbers } from '../design/s-parameters';
import { InputError } from '../errors';
import { assertFiniteNetwork } from './checks';
import { coverageOf, parameterName, type Coverage, type PartialNetwork } from './measurement';
import { magnitudes } from './traces';

export interface PortMeasurement {
  readonly measurement: PartialNetwork;
  /** The design's port, by name or number, at each of the measurement's. The design's other ports were matched. */
  readonly ports: readonly (string | number)[];
  /** What errors call it. */
  readonly name?: string;
}

export interface PlacedNetwork extends PartialNetwork {
  /** Whole sentences, on any parameter that two measurements disagree about. */
  readonly disagreements: readonly string[];
}

/** Files that are saved with seven digits agree within this share of the frequency. */
const SAME_FREQUENCY = 1e-6;
/** A later measurement takes a point over only where it passes this many times the power, so that noise cannot. */
const CLEARLY_MORE = 4;
/** RMS, in magnitude. Loads of 25 dB on the spare ports would not make two measurements of one part differ by more. */
const MOST_DISAGREEMENT = 0.05;

interface Reading {
  readonly source: PartialNetwork;
  readonly name: string;
  readonly row: number;
  readonly column: number;
}

function portsFor(design: Design, { measurement, ports }: PortMeasurement, place: string): number[] {
  assertFiniteNetwork(measurement, place);
  if (ports?.length !== measurement.ports) {
    const message = `found a ${measurement.ports}-port; expected a port of the design for each of its ports, but ${ports?.length ?? 0} are named`;
    throw new InputError({ place, message });
  }
  const numbers = ports.map((port) => portNumber(design, port, place));
  const twice = numbers.find((port, i) => numbers.indexOf(port) < i);
  if (twice)
    throw new InputError({
      place,
      message: `found port ${portLabel(design, twice)} twice; expected each once`,
    });
  return numbers;
}

const haveSameSweep = ({ frequencies: a }: PartialNetwork, { frequencies: b }: PartialNetwork): boolean =>
  a.length === b.length && a.every((hertz, i) => Math.abs(hertz - b[i]) <= SAME_FREQUENCY * hertz);

/** The power that goes from a reading's driven port to the others that were measured with it. */
function passedPower({ source, column }: Reading): Float64Array {
  const power = new Float64Array(source.frequencies.length);
  for (const other of portNumbers(source.ports).filter((port) => port !== column)) {
    const [row, from] = coverageOf(source, other, column) === 'none' ? [column, other] : [other, column];
    magnitudes(source, row, from).forEach((size, i) => (power[i] += size ** 2 || 0));
  }
  return power;
}

/** For each point, the reading that passes most to the analyser, and so depends least on the spare ports' loads. */
function bestReadings(readings: readonly Reading[]): (point: number) => Reading {
  if (readings.length === 1) return () => readings[0];
  const powers = readings.map(passedPower);
  return (point) =>
    readings[
      powers.reduce((best, power, k) => (power[point] > CLEARLY_MORE * powers[best][point] ? k : best), 0)
    ];
}

function disagreementsOn(parameter: string, [first, ...others]: readonly Reading[]): string[] {
  return others.flatMap((other) => {
    const [a, b] = [first, other].map(({ source, row, column }) => magnitudes(source, row, column));
    const rms = Math.sqrt(a.reduce((sum, size, i) => sum + (size - b[i]) ** 2, 0) / a.length);
    return rms > MOST_DISAGREEMENT
      ? `${first.name} and ${other.name} differ in |${parameter}| by ${rms.toFixed(2)} RMS. Check which ports each was measured between, and that the others were matched.`
      : [];
  });
}

/** The measurements must have one sweep. What none of them holds is marked as not measured. */
export function placeMeasurements(design: Design, measurements: readonly PortMeasurement[]): PlacedNetwork {
  if (!measurements?.length)
    throw new InputError({ place: 'measurements', message: 'expected at least one' });
  const ports = portCount(design);
  const readings = Array.from({ length: ports * ports }, (): Reading[] => []);
  const names = measurements.map(({ name }, k) => name ?? `measurements[${k}]`);
  measurements.forEach((each, k) => {
    const [source, name, at] = [each.measurement, names[k], portsFor(design, each, names[k])];
    if (!haveSameSweep(measurements[0].measurement, source))
      throw new InputError({
        place: name,
        message: `its frequencies are not those of ${names[0]}; expected one sweep for all`,
      });
    for (const row of portNumbers(source.ports))
      for (const column of portNumbers(source.ports))
        if (coverageOf(source, row, column) !== 'none')
          readings[(at[row - 1] - 1) * ports + at[column - 1] - 1].push({ source, name, row, column });
  });

  const { frequencies } = measurements[0].measurement;
  const s = new Float64Array(2 * readings.length * frequencies.length);
  const coverage = readings.map((all, entry): Coverage => {
    if (!all.length) return 'none';
    const phased = all.filter(({ source, row, column }) => coverageOf(source, row, column) === 'complex');
    const readingAt = bestReadings(phased.length ? phased : all);
    for (let point = 0; point < frequencies.length; point++) {
      const { source, row, column } = readingAt(point);
      const from = 2 * ((point * source.ports + row - 1) * source.ports + column - 1);
      const to = 2 * (point * readings.length + entry);
      [s[to], s[to + 1]] = [source.s[from], source.s[from + 1]];
    }
    return phased.length ? 'complex' : 'magnitude';
  });
  const disagreements = readings.flatMap((all, entry) =>
    disagreementsOn(parameterName(Math.floor(entry / ports) + 1, (entry % ports) + 1), all),
  );
  return { ports, frequencies, s, coverage, disagreements };
}
