import { abs, complex, div, mul, sqrt, sub } from '../complex';
import { wavenumber } from '../constants';
import { mediumConstants } from '../media/constants';
import type { Cell } from './layout/layout';

/** The extremes of a cell's medium over the band. */
export interface Fill {
  /** The largest √|κ|, and the largest √(Re κ), which is less in a plasma. */
  readonly wavenumber: number;
  readonly travelling: number;
  /** With μx ≠ 1, how much more slowly the high modes die away along z. */
  readonly stretch: number | undefined;
}

export function fillOf(
  { medium, axis }: Cell,
  {
    lowestFrequency,
    highestFrequency,
  }: { readonly lowestFrequency: number; readonly highestFrequency: number },
): Fill {
  const constantsAt = mediumConstants(medium);
  const isAcrossRings = axis === 'x' && medium.splitRings !== undefined;
  const [low, high] = [lowestFrequency, highestFrequency].map((frequency) => {
    const { permittivity, permeability } = constantsAt(frequency);
    // As in wave.ts.
    return isAcrossRings
      ? { permittivity: mul(permittivity, permeability), permeability: div(complex(1), permeability) }
      : { permittivity, permeability };
  });
  const magnetic = abs(sub(low.permeability, complex(1))) > 0;
  const passesZero = (low.permeability.re - 1) * (high.permeability.re - 1) < 0;
  const slowest = passesZero ? 0 : Math.min(sqrt(low.permeability).re, sqrt(high.permeability).re, 1);
  return {
    wavenumber: Math.max(
      wavenumber(lowestFrequency) * Math.sqrt(abs(low.permittivity)),
      wavenumber(highestFrequency) * Math.sqrt(abs(high.permittivity)),
    ),
    travelling: Math.max(
      wavenumber(lowestFrequency) * Math.sqrt(Math.max(0, low.permittivity.re)),
      wavenumber(highestFrequency) * Math.sqrt(Math.max(0, high.permittivity.re)),
    ),
    stretch: magnetic ? 1 / Math.max(slowest, 0.1) : undefined,
  };
}
