import { checkSpecification, sweepFrequencies, type Design, type Specification } from '@castellan/core';
import { tidy } from '../../editor/sectionEdits';

const USUAL = { returnLoss: 22, order: 4, fractionalBandwidth: 0.02, irisShare: 0.09 };

/** What the form starts from, for a design with no specification of its own: its guide, metal and passband. */
export function specificationAround(design: Design): Specification {
  const { units, height, wallConductivity, surfaceRoughness, cornerRadius, sections, media, mask } = design;
  const [{ width, medium }] = sections;
  const swept = sweepFrequencies(design.sweep);
  const middle = Number(((swept[0] + swept.at(-1)!) / 2).toPrecision(4));
  const matched = mask?.find(
    ({ parameter, start, stop, max = 0 }) => parameter === 'S11' && stop > start && max < 0,
  );
  const edge = (side: number): number => tidy(middle * (1 + (side * USUAL.fractionalBandwidth) / 2));
  return {
    units,
    guide: { width, height, medium: medium === undefined ? undefined : media?.[medium] },
    passband: matched ? { start: matched.start, stop: matched.stop } : { start: edge(-1), stop: edge(1) },
    returnLoss: matched ? -matched.max! : USUAL.returnLoss,
    order: USUAL.order,
    coupling: { kind: 'iris', thickness: Number((USUAL.irisShare * width).toPrecision(1)) },
    wallConductivity,
    surfaceRoughness,
    cornerRadius,
  };
}

/** Version 1.0 kept one form for all designs, in the browser's storage. What was left there can still be had. */
export function specificationOfVersion1(): Specification | undefined {
  try {
    const { specification } = JSON.parse(localStorage.getItem('specification')!).state;
    // This throws if it is not a specification at all.
    checkSpecification(specification);
    return specification;
  } catch {
    return undefined;
  }
}
