/** The voltage from floor to ceiling in each section that is lower than its neighbours. */
import { abs } from '../../complex';
import { COINCIDENT, type Structure } from '../../structure/structure';
import { cellGrid, pointIn } from './cell-grid';
import { highestCrest, type Grid } from './crest';
import { isInConductor, type Field } from './field';
import { sizeOf } from './sharp-edges';

export interface GapVoltage {
  /** Its index in the design's sections, and its height in metres. */
  readonly section: number;
  readonly height: number;
  /** The largest |∫Ey dy| in it, in volts (peak, not RMS), and where that is. */
  readonly voltage: number;
  readonly x: number;
  readonly z: number;
}

/** Sections of one height that adjoin count as one stretch. It is a gap if all that it joins is higher. */
function gapSections({ blocks, openings }: Structure): number[] {
  const neighbours = blocks.map((): number[] => []);
  for (const { route } of openings)
    route.slice(1).forEach((block, i) => {
      neighbours[block].push(route[i]);
      neighbours[route[i]].push(block);
    });
  const [gaps, seen] = [[] as number[], new Set<number>()];
  blocks.forEach(({ rise, width }, first) => {
    if (seen.has(first)) return;
    const [stretch, steps] = [new Set([first]), [] as number[]];
    for (const block of stretch) {
      seen.add(block);
      for (const next of neighbours[block]) {
        const step = sizeOf(blocks[next].rise) - sizeOf(rise);
        if (Math.abs(step) <= 4 * COINCIDENT * width) stretch.add(next);
        else steps.push(step);
      }
    }
    if (steps.length > 0 && steps.every((step) => step > 0)) gaps.push(...stretch);
  });
  return gaps.filter((block) => blocks[block].kind === 'section').sort((a, b) => a - b);
}

/** Ey is 0 on a metal face, so on the plane of a thin iris the guide beside it has the iris's own voltage. */
export function gapVoltages(field: Field): GapVoltage[] {
  const { structure, cells } = field.model.layout;
  return gapSections(structure).map((section) => {
    const { zMin, zMax, xMin, xMax, rise } = structure.blocks[section];
    const regions = cells.flatMap((cell, index) => {
      const grid = cellGrid(field, index, { z: [zMin, zMax], x: [xMin, xMax] });
      const valuesOn = ([zs, xs]: Grid): number[] =>
        field
          .voltages(index, zs, xs)
          .map((voltage, i) =>
            isInConductor(cell, xs[i % xs.length], zs[Math.floor(i / xs.length)]) ? 0 : abs(voltage),
          );
      return grid ? [{ cell, grid: [grid[0], grid[1], [0]], valuesOn }] : [];
    });
    const { region, value, place } = highestCrest(regions)!;
    const { x, z } = pointIn(region.cell, place[0], place[1], 0);
    return { section, height: sizeOf(rise), voltage: value, x, z };
  });
}
