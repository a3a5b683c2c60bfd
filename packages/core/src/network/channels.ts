/** A network of three or more ports as two-port channels, each with the other ports matched. */
import type { MaskLimit } from '../design/goals';
import { isReflection, portNumbers, portsOf } from '../design/s-parameters';
import { evenlySpaced, type Span } from '../numeric/spacing';
import { levelsOver } from './band-figures';
import { sampledCurve } from './between-points';
import type { FilterFigures } from './figures';
import { isSwept, valueAt } from './interpolate';
import { isPassband } from './mask';
import type { PartialNetwork } from './measurement';
import { lossOf } from './traces';

/** Ports count from 1. */
export interface Channel {
  readonly from: number;
  readonly to: number;
}

/** The least attenuation, in positive dB over a channel's passband, between a port that is not its own and each of its two. */
export interface Isolation {
  readonly port: number;
  /** From the channel's input, which the other channel should reject. */
  readonly rejection?: number;
  /** From the channel's output. */
  readonly isolation?: number;
}

export interface ChannelFigures extends Channel {
  /** Its return loss is that of the port `from`. */
  readonly figures: FilterFigures;
  /** Empty if the channel has no passband. */
  readonly others: readonly Isolation[];
}

/** A matched band belongs to each channel that takes at least this share of the power that the strongest does. */
const FAIR_SHARE = 0.1;
const POWER_SAMPLES = 21;

const joins = ({ parameter }: MaskLimit, a: number, b: number): boolean =>
  [`S${a}${b}`, `S${b}${a}`].includes(parameter);

const overlap = (a: Span, b: Span): boolean => a.start < b.stop && b.start < a.stop;

/**
 * From the common port to each of the others, and then any other path that the mask asks to be passed. The common port
 * is port 1, unless the mask asks for several paths that all share another.
 */
export function channelsOf(ports: number, mask: readonly MaskLimit[] = []): Channel[] {
  const all = portNumbers(ports);
  const floors = mask.filter((limit) => isPassband(limit) && !isReflection(limit.parameter));
  const shared = all.filter((port) => floors.every(({ parameter }) => portsOf(parameter).includes(port)));
  const common = shared.length === 1 ? shared[0] : 1;
  const others = all.filter((port) => port !== common);
  const asked = others.flatMap((from) =>
    others
      .filter((to) => to > from && floors.some((limit) => joins(limit, from, to)))
      .map((to) => ({ from, to })),
  );
  return [...others.map((to) => ({ from: common, to })), ...asked];
}

function meanPower(network: PartialNetwork, { from, to }: Channel, { start, stop }: Span): number {
  const curve = sampledCurve(network, [to, from], [from, to]);
  if (!curve?.values.length) return 0;
  const levels = evenlySpaced(start, stop, POWER_SAMPLES).map((f) =>
    valueAt(curve.frequencies, curve.values, f),
  );
  return levels.reduce((sum, level) => sum + level ** 2, 0) / POWER_SAMPLES;
}

/**
 * The limits that name a channel's passbands, as a two-port's. A match at a port that channels share goes to those
 * whose own limits pass that band, or failing any, to those that carry it in `response`.
 */
export function channelMask(
  mask: readonly MaskLimit[],
  channel: Channel,
  response: PartialNetwork,
): MaskLimit[] {
  const passbands = mask.filter(isPassband);
  const channels = channelsOf(response.ports, mask);
  const floorsOf = ({ from, to }: Channel): MaskLimit[] =>
    passbands.filter((limit) => joins(limit, from, to));
  return passbands.flatMap((limit): MaskLimit[] => {
    if (joins(limit, channel.from, channel.to)) return [{ ...limit, parameter: 'S21' }];
    const [port] = portsOf(limit.parameter);
    const touches = ({ from, to }: Channel): boolean => from === port || to === port;
    if (!isReflection(limit.parameter) || !touches(channel)) return [];
    const rivals = channels.filter(touches);
    if (rivals.length > 1 && rivals.flatMap(floorsOf).some((floor) => overlap(floor, limit))) return [];
    const strongest = Math.max(...rivals.map((rival) => meanPower(response, rival, limit)));
    const isCarried = meanPower(response, channel, limit) >= FAIR_SHARE * strongest;
    return isCarried ? [{ ...limit, parameter: port === channel.from ? 'S11' : 'S22' }] : [];
  });
}

/** The bands over which a channel's worst figures are taken. */
export const bandsOf = ({ maskBands, rippleBand }: FilterFigures): readonly Span[] =>
  maskBands ?? (rippleBand ? [rippleBand] : []);

/** `isExact` says that the points are a survey's. */
export function isolationOf(
  network: PartialNetwork,
  { from, to }: Channel,
  bands: readonly Span[],
  isExact: boolean,
): Isolation[] {
  const isCovered = bands.every(({ start, stop }) =>
    [start, stop].every((f) => isSwept(network.frequencies, f)),
  );
  if (!bands.length || !isCovered) return [];
  const least = (a: number, b: number): number | undefined => {
    const curve = sampledCurve(network, [a, b], [b, a]);
    return curve && lossOf(Math.max(...bands.map((band) => levelsOver(curve, band, isExact).greatest)));
  };
  return portNumbers(network.ports)
    .filter((port) => port !== from && port !== to)
    .map((port) => ({ port, rejection: least(port, from), isolation: least(port, to) }));
}
