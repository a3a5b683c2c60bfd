import {
  cutoffFrequency,
  guideDispersion,
  hostPermittivity,
  latticeCutoff,
  latticeDispersion,
  propagationBands,
  type Dispersion,
  type Medium,
  type PropagationBand,
  type Units,
  type WireModel,
  WIRE_MODELS,
} from '@castellan/core';

export interface DispersionCurve extends Dispersion {
  /** A homogenised model, the `real` wires, or the medium without wires. */
  readonly model: WireModel | 'real' | 'plain';
  readonly cutoff: number;
}

export interface DispersionStudy {
  readonly curves: readonly DispersionCurve[];
  readonly bands: readonly PropagationBand[];
  readonly notes: readonly string[];
}

export function dispersion(
  medium: Medium,
  width: number,
  mode: number,
  frequencies: Float64Array,
  units: Units,
): DispersionStudy {
  const { wires, ...plain } = medium;
  const curveOf = (model: DispersionCurve['model'], variant: Medium): DispersionCurve => ({
    model,
    cutoff: cutoffFrequency(variant, width, mode),
    ...guideDispersion(variant, width, frequencies, mode),
  });
  const study = {
    curves: [curveOf('plain', plain)],
    bands: propagationBands(medium, width, mode),
    notes: [] as string[],
  };
  if (!wires) return study;
  // A model has no value for wires too fat for its formula.
  study.curves.push(
    ...WIRE_MODELS.map((model) => curveOf(model, { ...plain, wires: { ...wires, model } })).filter(
      ({ cutoff }) => Number.isFinite(cutoff),
    ),
  );
  if (mode > 1) return { ...study, notes: ['Real wires are solved for the dominant mode only.'] };
  const lattice = {
    width,
    radius: wires.radius,
    spacing: wires.spacing,
    permittivity: hostPermittivity(medium),
    units,
  };
  try {
    const gamma = latticeDispersion(lattice, frequencies);
    const [alpha, beta] = [
      Float64Array.from(gamma, ({ re }) => re),
      Float64Array.from(gamma, ({ im }) => im),
    ];
    study.curves.push({ model: 'real', cutoff: latticeCutoff(lattice), frequencies, alpha, beta });
    study.notes.push(
      `The real wires are solved without loss${medium.splitRings ? ' or split rings' : ''}. Their β is folded into 0 to π over the spacing.`,
    );
  } catch (error) {
    study.notes.push(`The real wires were not solved: ${(error as Error).message}`);
  }
  return study;
}
