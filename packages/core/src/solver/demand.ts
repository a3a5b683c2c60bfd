/** What a model must cover besides the geometry: the band, and the modes that its ports report. */
import { LIMITS } from '../design';
import { wavenumber } from '../constants';
import { fillOf } from './fill';
import { modeStep, portCells, type Layout } from './layout/layout';
import { sameMode, type PortMode } from './port-modes';
import { largestPermittivity, tensorAlong } from './vector/vector-shape';

export interface Demand {
  readonly lowestFrequency: number;
  readonly highestFrequency: number;
  /** TE10, TE20 and so on come first, and then those that vary with height. The driven mode is among them. */
  readonly portModes: readonly PortMode[];
}

/** Bounds the modes that vary with height in one port's list. The highest are then absorbed unseen. */
const MOST_DEEP_MODES = 40;

/** Whether the driven mode can turn into this one, which a plane of symmetry or a constant width may forbid. */
export function isReached(layout: Layout, { m, n }: PortMode): boolean {
  const { depth, driven } = layout;
  if (modeStep(portCells(layout)[0]) === 2 && m % 2 === 0) return false;
  if (!depth) return n === 0;
  return !(depth.isHalved && n % 2 === 1) && !(depth.isOneWidth && m !== driven.m);
}

/** Those that travel in some port within the band, lowest first. */
function travellingModes(layout: Layout, band: Omit<Demand, 'portModes'>): PortMode[] {
  return portCells(layout).flatMap((cell) => {
    const { width, rise, isDeep, medium, axis } = cell;
    const flat = Math.min(
      Math.floor((fillOf(cell, band).travelling * width) / Math.PI),
      LIMITS.propagatingModes,
    );
    const modes: PortMode[] = flat > 0 ? [{ kind: 'TE', m: flat, n: 0 }] : [];
    if (layout.depth?.isOneWidth) modes.length = 0;
    if (!isDeep) return modes;
    const reach =
      (wavenumber(band.highestFrequency) *
        Math.sqrt(largestPermittivity({ tensor: tensorAlong(medium, axis) }))) /
      Math.PI;
    const cutoff = ({ m, n }: PortMode): number => Math.hypot(m / width, n / (rise[1] - rise[0]));
    const deep: PortMode[] = [];
    for (let n = 1; n <= LIMITS.propagatingModes; n++)
      for (let m = 0; cutoff({ kind: 'TE', m, n }) < reach; m++)
        deep.push({ kind: 'TE', m, n }, ...(m > 0 ? [{ kind: 'TM', m, n } as const] : []));
    const reached = deep.filter((mode) => isReached(layout, mode)).sort((a, b) => cutoff(a) - cutoff(b));
    return [...modes, ...reached.slice(0, MOST_DEEP_MODES)];
  });
}

/** The list that holds the driven mode and the others. It may need more, since TEm0 modes come in an unbroken run. */
export function portModesWith(layout: Layout, others: readonly PortMode[]): PortMode[] {
  const step = modeStep(portCells(layout)[0]);
  const wanted = [layout.driven, ...others];
  const highest = Math.max(1, ...wanted.map(({ m, n }) => (n === 0 ? m : 0)));
  const modes = Array.from({ length: Math.ceil(highest / step) }, (_, i): PortMode => ({
    kind: 'TE',
    m: 1 + i * step,
    n: 0,
  }));
  for (const mode of wanted)
    if (mode.n > 0 && isReached(layout, mode) && !modes.some((other) => sameMode(mode, other)))
      modes.push(mode);
  return modes;
}

/** Every port mode that travels in the band is reported, so that lost power is noticed. */
export function demandOf(layout: Layout, frequencies: Float64Array, asked: readonly PortMode[]): Demand {
  const band = { lowestFrequency: frequencies[0], highestFrequency: frequencies[frequencies.length - 1] };
  return { ...band, portModes: portModesWith(layout, [...asked, ...travellingModes(layout, band)]) };
}

/** The count of TEm0 modes, which is all that a port in a cell of one height has. */
export const flatModeCount = (portModes: readonly PortMode[]): number =>
  portModes.filter(({ n }) => n === 0).length;
