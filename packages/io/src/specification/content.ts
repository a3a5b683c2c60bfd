/** Between a specification as a file holds it, alone or within a design, and the model. */
import {
  convertMedium,
  findGuide,
  findMetal,
  findSubstrate,
  formatChoices,
  fromSI,
  InputError,
  METALS,
  quoteValue,
  STANDARD_GUIDES,
  SUBSTRATES,
  toSI,
  unitsOf,
  type Conversion,
  type Coupling,
  type Guide,
  type Problem,
  type Specification,
  type Units,
} from '@castellan/core';
import { problemsOf } from '../document/problems';
import { specificationSchema, type SpecificationContent } from './schema';

function unknownName(place: string, name: string, known: readonly { name: string }[]): never {
  const choices = formatChoices(known.map((item) => item.name));
  throw new InputError({ place, message: `found ${quoteValue(name)}; expected ${choices}` });
}

/** The guide with its names looked up, in the file's units. */
function guideOf(guide: SpecificationContent['guide'], units: Units): Guide {
  const standardSize = (name: string, place: string): Guide => {
    const { width, height } = findGuide(name) ?? unknownName(place, name, STANDARD_GUIDES);
    return { width: fromSI(width, 'length', units), height: fromSI(height, 'length', units) };
  };
  if (typeof guide === 'string') return standardSize(guide, 'guide');
  const { width, height } = 'standard' in guide ? standardSize(guide.standard, 'guide.standard') : guide;
  const { medium } = guide;
  if (typeof medium !== 'string') return { width, height, ...(medium && { medium }) };
  const substrate = findSubstrate(medium) ?? unknownName('guide.medium', medium, SUBSTRATES);
  return { width, height, medium: substrate.medium };
}

function couplingOf({ kind, thickness }: SpecificationContent['coupling']): Coupling {
  if (kind === 'post' && thickness === undefined) return { kind };
  if (kind !== 'post' && thickness !== undefined) return { kind, thickness };
  throw new InputError({
    place: 'coupling.thickness',
    message:
      kind === 'post'
        ? 'posts have no thickness, and their radius is chosen for you; leave it out'
        : `missing; expected the thickness of the ${kind}`,
  });
}

function withNamesLookedUp({ wallConductivity: metal, ...content }: SpecificationContent): Specification {
  const { rejection } = content;
  const wallConductivity =
    typeof metal === 'string'
      ? (findMetal(metal) ?? unknownName('wallConductivity', metal, METALS)).conductivity
      : metal;
  return {
    ...(content as Omit<typeof content, 'rejection'>),
    ...(rejection && {
      rejection: rejection.map((item) =>
        'start' in item ? { frequency: item.start, stop: item.stop, attenuation: item.attenuation } : item,
      ),
    }),
    guide: guideOf(content.guide, unitsOf(content)),
    coupling: couplingOf(content.coupling),
    ...(wallConductivity !== undefined && { wallConductivity }),
  };
}

function converted(specification: Specification, convert: Conversion): Specification {
  const units = unitsOf(specification);
  const length = (value: number): number => convert(value, 'length', units);
  const frequency = (value: number): number => convert(value, 'frequency', units);
  const { guide, passband, rejection, zeros, coupling } = specification;
  const lengths = (['surfaceRoughness', 'cornerRadius', 'minimumFeature'] as const).flatMap((key) =>
    specification[key] === undefined ? [] : [[key, length(specification[key])] as const],
  );
  return {
    ...specification,
    guide: {
      width: length(guide.width),
      height: length(guide.height),
      ...(guide.medium && { medium: convertMedium(guide.medium, units, convert) }),
    },
    passband: { start: frequency(passband.start), stop: frequency(passband.stop) },
    ...(rejection && {
      rejection: rejection.map((item) => ({
        ...item,
        frequency: frequency(item.frequency),
        ...(item.stop !== undefined && { stop: frequency(item.stop) }),
      })),
    }),
    ...(zeros && { zeros: zeros.map(frequency) }),
    coupling: coupling.kind === 'post' ? coupling : { ...coupling, thickness: length(coupling.thickness) },
    ...Object.fromEntries(lengths),
  };
}

export const specificationFrom = (content: SpecificationContent): Specification =>
  converted(withNamesLookedUp(content), toSI);

export function contentOf(specification: Specification): SpecificationContent {
  const content = converted(specification, fromSI);
  const rejection = content.rejection?.map(({ frequency, stop, attenuation }) =>
    stop === undefined ? { frequency, attenuation } : { start: frequency, stop, attenuation },
  );
  return { ...content, ...(rejection && { rejection }) } as SpecificationContent;
}

/** What keeps a specification from being saved within a design. An unfinished one can be, if each value is sound. */
export function checkSpecificationValues(specification: Specification): Problem[] {
  const content = contentOf(specification);
  const { error } = specificationSchema.safeParse(content);
  return error ? problemsOf(error.issues, content) : [];
}
