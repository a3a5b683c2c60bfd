import type { Problem } from '../../errors';
import { LIMITS } from '../limits';
import type { Units } from '../units';
import { memoryPoints, memoryPorts, type Marker, type MemoryTrace, type SavedView } from '../view';
import { formatCount, quoteValue } from '../wording';
import { Report } from './report';

/** Far beyond any plot, and far enough from overflow to take differences and change units. */
const LARGEST = 1e15;

function checkMarkers(markers: readonly Marker[], report: Report): void {
  markers.forEach(({ frequency, relativeTo, down }, i) => {
    const place = `view.markers[${i}]`;
    if (!(frequency >= 1 && frequency <= LARGEST))
      report.add(
        `${place}.frequency`,
        `found ${report.frequency(frequency)}; expected from ${report.frequency(1)} to ${report.frequency(LARGEST)}`,
      );
    if (relativeTo === undefined) return;
    if (down !== undefined) report.add(place, 'found "relativeTo" and "down"; expected at most one of them');
    else if (relativeTo === i + 1 || !markers[relativeTo - 1])
      report.add(
        `${place}.relativeTo`,
        `found ${relativeTo}; expected another marker's number, counted from 1`,
      );
  });
}

function checkMemories(memories: readonly MemoryTrace[], report: Report): void {
  memories.forEach(({ name, frequencies, s }, i) => {
    const place = `view.memories[${i}]`;
    if (!name.trim() || memories.findIndex((other) => other.name === name) < i)
      report.add(
        `${place}.name`,
        `found ${quoteValue(name)}; expected a name that no other memory trace has`,
      );
    const k = frequencies.findIndex((hertz, at) => !(hertz > (frequencies[at - 1] ?? 0) && hertz <= LARGEST));
    if (k >= 0)
      report.add(
        `${place}.frequencies[${k}]`,
        `found ${report.frequency(frequencies[k])}; expected positive, rising frequencies`,
      );
    const ports = memoryPorts(memories[i]);
    if (!(Number.isInteger(ports) && ports >= 1 && ports <= LIMITS.ports))
      report.add(
        `${place}.s`,
        `found ${formatCount(s.length)} numbers; expected 8 for each of the ${formatCount(frequencies.length)} frequencies, or 2n² with n ports`,
      );
  });
  const points = memories.reduce(
    (sum, memory) => sum + memoryPoints(memoryPorts(memory), memory.frequencies.length),
    0,
  );
  if (points > LIMITS.memoryPoints)
    report.add(
      'view.memories',
      `found ${formatCount(points)} points in all; expected at most ${formatCount(LIMITS.memoryPoints)}`,
    );
}

/** What is wrong with a saved view. It is no part of `checkDesign`, which runs for every trial of a loop. */
export function checkView({ axes = {}, markers = [], memories = [] }: SavedView, units: Units): Problem[] {
  const report = new Report(units);
  for (const [axis, { min, max }] of Object.entries(axes)) {
    const show = (value: number): string => report.show(value, axis === 'frequency' ? axis : 'dimensionless');
    if (!(min < max))
      report.add(`view.axes.${axis}.max`, `found ${show(max)}; expected more than min, ${show(min)}`);
    else if (Math.max(-min, max) > LARGEST)
      report.add(
        `view.axes.${axis}`,
        `found ${show(min)} to ${show(max)}; expected sizes up to ${show(LARGEST)}`,
      );
  }
  checkMarkers(markers, report);
  checkMemories(memories, report);
  return report.problems;
}
