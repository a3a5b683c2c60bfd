/** Choosing ports and moving their reference planes. */
import { add, complex, div, exp, mul, scale, sub, type Complex } from '../complex';
import { wavenumber } from '../constants';
import { mediumOf, portCount, type Design } from '../design/design';
import { portSections } from '../design/ports';
import { portNumbers } from '../design/s-parameters';
import { InputError } from '../errors';
import { mediumConstants, passiveRoot } from '../media/constants';
import { effectiveSkinDepth } from '../solver/metal';
import { assertFiniteNetwork, assertNumbers } from './checks';
import { coverageOf, type PartialNetwork } from './measurement';
import { sParameter } from './network';

/** The network between some of its ports, counted from 1 and in their new order, with the others matched. */
export function selectPorts(network: PartialNetwork, chosen: readonly number[]): PartialNetwork {
  const { ports, frequencies } = network;
  chosen.forEach((port, i) => {
    if (!Number.isInteger(port) || port < 1 || port > ports)
      throw new InputError({ place: 'ports', message: `there is no port ${port}; the data have ${ports}.` });
    if (chosen.indexOf(port) < i)
      throw new InputError({ place: 'ports', message: `port ${port} is chosen twice.` });
  });
  const offsets = chosen.flatMap((row) => chosen.map((column) => 2 * ((row - 1) * ports + column - 1)));
  const s = new Float64Array(2 * offsets.length * frequencies.length);
  for (let from = 0, to = 0; to < s.length; from += 2 * ports * ports) {
    for (const offset of offsets) {
      s[to++] = network.s[from + offset];
      s[to++] = network.s[from + offset + 1];
    }
  }
  const coverage = network.coverage && offsets.map((offset) => network.coverage![offset / 2]);
  return { ports: chosen.length, frequencies, s, ...(coverage && { coverage }) };
}

/** A two-port turned end for end. */
export function flipNetwork(network: PartialNetwork): PartialNetwork {
  return selectPorts(network, [2, 1]);
}

/** γ = α + jβ in 1/m of the TE10 wave in the guide at one of a design's ports, with its walls' loss. */
export function portPropagation(design: Design, port: number): (frequency: number) => Complex {
  const section = design.sections[portSections(design)[port - 1]];
  const constantsAt = mediumConstants(mediumOf(design, section));
  return (frequency) => {
    const { permittivity, permeability } = constantsAt(frequency);
    const skinDepth = frequency > 0 ? effectiveSkinDepth(design, frequency) : 0;
    // Each wall acts as if moved back by (1 − j)·δ/2.
    const recess = complex(skinDepth, -skinDepth);
    const cutoff = div(complex(Math.PI), add(complex(section.width), recess));
    const filling = mul(permittivity, add(complex(1), scale(recess, 1 / (section.height ?? design.height))));
    return passiveRoot(sub(mul(cutoff, cutoff), scale(filling, wavenumber(frequency) ** 2)), permeability);
  };
}

/**
 * Adds a length in metres of the design's own port guide at each port. A negative length takes guide away,
 * which brings a measurement's reference planes in to the design's.
 */
export function extendPorts<T extends PartialNetwork>(
  network: T,
  design: Design,
  lengths: readonly number[],
): T {
  assertFiniteNetwork(network);
  const { ports, frequencies } = network;
  if (ports > portCount(design))
    throw new InputError({
      place: '',
      message: `The design has ${portCount(design)} of these ${ports} ports. Choose them first.`,
    });
  assertNumbers(
    Object.fromEntries(portNumbers(portCount(design)).map((_, i) => [`lengths[${i}]`, lengths?.[i]])),
  );
  const guides = portNumbers(ports).map((port) => portPropagation(design, port));
  const s = new Float64Array(network.s.length);
  frequencies.forEach((frequency, point) => {
    const exponents = guides.map((gamma, port) => scale(gamma(frequency), -lengths[port]));
    for (let row = 1, at = 2 * point * ports * ports; row <= ports; row++) {
      for (let column = 1; column <= ports; column++) {
        const exponent = add(exponents[row - 1], exponents[column - 1]);
        const turns = coverageOf(network, row, column) === 'complex';
        const value = mul(
          sParameter(network, point, row, column),
          exp(turns ? exponent : complex(exponent.re)),
        );
        s[at++] = value.re;
        s[at++] = value.im;
      }
    }
  });
  return { ...network, s };
}
