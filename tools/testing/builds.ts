/** Synthetic builds of a design, measured through synthetic adapters, and fits of them held against the truth. */
import {
  cascadeNetworks,
  cx,
  extendPorts,
  getParameter,
  portPropagation,
  simulate,
  sweepFrequencies,
  withParameter,
  type Coverage,
  type Design,
  type Network,
  type PartialNetwork,
} from '@castellan/core';
import { uniform, type FitResult, type FittedValue } from '@castellan/synthesis';

/** Each call gives a number between the two. */
export type Draw = (low: number, high: number) => number;

export function drawsOf(seed: number): Draw {
  let count = 0;
  return (low, high) => low + (high - low) * uniform(seed, 0, count++);
}

/** Every width, length, post, septum and corner radius between the two leads, off by up to `most` metres. */
export function astray(design: Design, most: number, draw: Draw): Design {
  const off = (size: number): number => size && size + draw(-most, most);
  const { sections, cornerRadius } = design;
  // With no iris between them, the sections are one channel with one width.
  const channel = sections.every(({ width }) => width === sections[0].width)
    ? off(sections[0].width)
    : undefined;
  return {
    ...design,
    cornerRadius: cornerRadius && off(cornerRadius),
    sections: sections.map((section, i) => {
      if (i === 0 || i === sections.length - 1) return { ...section, width: channel ?? section.width };
      return {
        ...section,
        width: channel ?? off(section.width),
        length: off(section.length),
        posts: section.posts?.map((post) => ({ ...post, z: off(post.z), radius: off(post.radius) })),
        septa: section.septa?.map((septum) => ({ ...septum, thickness: off(septum.thickness) })),
      };
    }),
  };
}

export interface Adapter {
  /** dB, at the middle of the band. */
  readonly returnLoss: number;
  /** Metres of guide between the design's port and the reflection. */
  readonly distance: number;
  readonly inductive: boolean;
  /** Seconds and dB of the cable beyond, one way. */
  readonly delay: number;
  readonly loss: number;
}

/** A return loss of 30 to 45 dB, up to three guide widths away, behind a cable of up to 20 periods. */
export function randomAdapter(design: Design, draw: Draw): Adapter {
  return {
    returnLoss: draw(30, 45),
    distance: draw(0, 3 * design.sections[0].width),
    inductive: draw(0, 1) < 0.5,
    delay: (20 * draw(0, 1) ** 3) / sweepFrequencies(design.sweep)[0],
    loss: draw(0, 0.2),
  };
}

/** A thin iris across the guide, whose susceptance follows the guide wavelength, with its cable on the outer side. */
function adapterNetwork(design: Design, port: 1 | 2, adapter: Adapter, frequencies: Float64Array): Network {
  const beta = (frequency: number): number => portPropagation(design, port)(frequency).im;
  const middle = beta(frequencies[frequencies.length >> 1]);
  const s = [...frequencies].flatMap((frequency) => {
    const trend = adapter.inductive ? -middle / beta(frequency) : beta(frequency) / middle;
    const susceptance = 2 * 10 ** (-adapter.returnLoss / 20) * trend;
    const through = cx.div(cx.complex(2), cx.complex(2, susceptance));
    const inner = cx.add(through, cx.complex(-1));
    const cable = cx.polar(10 ** (-adapter.loss / 20), -2 * Math.PI * frequency * adapter.delay);
    const [outer, across] = [cx.mul(inner, cx.mul(cable, cable)), cx.mul(through, cable)];
    return (port === 1 ? [outer, across, across, inner] : [inner, across, across, outer]).flatMap(
      ({ re, im }) => [re, im],
    );
  });
  return { ports: 2, frequencies, s: Float64Array.from(s) };
}

/** Laid out as S11, S12, S21, S22. */
export const COVERAGE = {
  full: ['complex', 'complex', 'complex', 'complex'],
  forward: ['complex', 'none', 'complex', 'none'],
  scalar: ['magnitude', 'none', 'magnitude', 'none'],
  transmission: ['none', 'none', 'complex', 'none'],
  scalarTransmission: ['none', 'none', 'magnitude', 'none'],
  reflection: ['complex', 'none', 'none', 'none'],
} as const;

/** What an analyser would record, with normal noise of this deviation on each real and imaginary part. */
export function recorded(
  { ports, frequencies, s }: Network,
  noise: number,
  coverage: readonly Coverage[],
  draw: Draw,
): PartialNetwork {
  const normal = (): number => Math.sqrt(-2 * Math.log(draw(0, 1))) * Math.cos(draw(0, 2 * Math.PI));
  const noisy = s.map((part) => part + noise * normal());
  const seen = noisy.map((part, at) => {
    const known = coverage[(at >> 1) % coverage.length];
    if (known === 'complex') return part;
    return known === 'magnitude' && at % 2 === 0 ? Math.hypot(part, noisy[at + 1]) : 0;
  });
  return { ports, frequencies, s: seen, coverage };
}

export function behind(built: Design, adapters: readonly Adapter[]): Network {
  const part = extendPorts(simulate(built, { tolerance: 2e-5 }), built, [
    adapters[0].distance,
    adapters[1].distance,
  ]);
  const [first, last] = ([1, 2] as const).map((port) =>
    adapterNetwork(built, port, adapters[port - 1], part.frequencies),
  );
  return cascadeNetworks(cascadeNetworks(first, part), last);
}

export interface TrialOptions {
  /** Metres by which every size may stray. */
  readonly plusMinus: number;
  readonly coverage?: readonly Coverage[];
  /** Sizes that are off by just this much. */
  readonly faults?: Readonly<Record<string, number>>;
}

/** One random build and its measurement, with noise of 0.0002 to 0.003. */
export function randomTrial(
  drawn: Design,
  seed: number,
  { plusMinus, coverage = COVERAGE.full, faults = {} }: TrialOptions,
): { built: Design; measured: PartialNetwork } {
  const draw = drawsOf(seed);
  const built = Object.entries(faults).reduce(
    (design, [path, error]) => withParameter(design, path, getParameter(drawn, path) + error),
    astray(drawn, plusMinus, draw),
  );
  const network = behind(built, [randomAdapter(drawn, draw), randomAdapter(drawn, draw)]);
  return { built, measured: recorded(network, 2e-4 * 15 ** draw(0, 1), coverage, draw) };
}

export interface Score {
  /** For each value, its error in stated deviations. */
  readonly errors: readonly number[];
  /** The findings of a good fit that are untrue. */
  readonly falseCauses: readonly string[];
}

/**
 * For a build by `astray`, which has no common cause. A value that is marked as changed must truly be off the same
 * way, by at least a quarter as much.
 */
export function scoreOf({ values, notes, quality }: FitResult, built: Design): Score {
  const truthOf = ({ parameter }: FittedValue): number => (parameter ? getParameter(built, parameter) : 0);
  const untrue = values.filter(
    (value) => value.significant && !((truthOf(value) - value.start!) / (value.value - value.start!) >= 0.25),
  );
  const common = notes.filter(({ message }) => message.startsWith('One cause'));
  return {
    errors: values.map((value) => (value.value - truthOf(value)) / value.uncertainty),
    falseCauses:
      quality === 'good'
        ? [...untrue.map(({ label }) => label), ...common.map(({ message }) => message)]
        : [],
  };
}
