/** The words for a structure's power handling. */
import { formatLength, portLabel, unitsOf, type Design, type Units } from '../design';
import { BREAKDOWN_LAW } from '../solver/field/breakdown';
import type { FieldPeak } from '../solver/field/peak';
import type { PowerHandling } from '../solver/field/power-handling';

export type Row = readonly [label: string, value: string];

const PREFIXES = ['m', '', 'k', 'M', 'G'];
/** Metres. A smaller position is rounding. */
const LEAST_POSITION = 1e-9;

/** Such as `31.3 kW`. */
export function formatWithPrefix(value: number, unit: string, digits: number): string {
  const rounded = Number(value.toPrecision(digits));
  const power = Math.min(Math.max(Math.floor(Math.log10(rounded || 1) / 3), -1), PREFIXES.length - 2);
  return `${Number((rounded / 1000 ** power).toPrecision(digits))} ${PREFIXES[power + 1]}${unit}`;
}

const formatPosition = (metres: number, units: Units): string =>
  formatLength(Math.abs(metres) < LEAST_POSITION ? 0 : metres, units, 4);

function peakText(design: Design, { magnitude, x, y, z, place }: FieldPeak, hasEdges: boolean): string {
  const size = `${Number((magnitude / 1000).toPrecision(4))} kV/m`;
  const port = /^ports\[(\d+)\]$/.exec(place)?.[1];
  if (port) return `${size} in the guide beyond port ${portLabel(design, Number(port) + 1)}`;
  const positions = Object.entries({ z, x, ...(hasEdges && { y }) }).map(
    ([axis, metres]) => `${axis} = ${formatPosition(metres, unitsOf(design))}`,
  );
  return `${size} at ${positions.join(', ')}, in ${place}`;
}

/** Fields and voltages are peak values. */
export function powerRows(
  design: Design,
  handling: PowerHandling,
): Record<'peak' | 'breakdown' | 'gaps', Row[]> {
  const { peak, edgeDistance, breakdown, gaps } = handling;
  const length = (metres: number): string => formatLength(metres, unitsOf(design), 4);
  const hasEdges = edgeDistance !== undefined;
  const edges: Row[] = hasEdges
    ? [['Sharp edges', `The field is infinite on them, so it is read no nearer than ${length(edgeDistance)}`]]
    : [];
  const inAir: Row[] =
    breakdown && breakdown.peak.magnitude !== peak.magnitude
      ? [['Peak in air', peakText(design, breakdown.peak, hasEdges)]]
      : [];
  return {
    peak: [['Peak field', peakText(design, peak, hasEdges)], ...edges],
    breakdown: breakdown
      ? [
          [
            'Breakdown',
            `${formatWithPrefix(breakdown.power, 'W', 3)} in air at ${formatWithPrefix(breakdown.pressure, 'Pa', 4)}, with no margin`,
          ],
          ['Air stands', `${formatWithPrefix(breakdown.strength, 'V/m', 3)} peak, by ${BREAKDOWN_LAW}`],
          ...inAir,
        ]
      : [['Breakdown', 'None is given: there is no air in the guide, or the port is cut off']],
    gaps: gaps.map(({ section, height, voltage }) => [
      `Gap at sections[${section}]`,
      `${formatWithPrefix(voltage, 'V', 4)} across ${length(height)}`,
    ]),
  };
}
