import {
  assertValidDesign,
  checkView,
  convertDesign,
  fromSI,
  InputError,
  toSI,
  unitsOf,
  type Design,
  type Specification,
} from '@castellan/core';
import { jsonSchemaOf, readDocument } from '../document/read';
import { writeDocument } from '../document/write';
import { specificationFrom, contentOf } from '../specification/content';
import type { SpecificationContent } from '../specification/schema';
import { designSchema } from './schema';

const FORMAT = 'castellan/1';

function keptSpecification(content: SpecificationContent): Specification {
  try {
    return specificationFrom(content);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.problems.map(({ place, message }) => ({ place: `specification.${place}`, message })),
    );
  }
}

/** Reads the text of a design file into a checked, frozen design in SI units, or throws an `InputError`. */
export function parseDesign(text: string): Design {
  return readDocument(text, FORMAT, designSchema, (content) => {
    const specification = content.specification && keptSpecification(content.specification);
    const design = convertDesign({ ...content, ...(specification && { specification }) } as Design, toSI);
    assertValidDesign(design);
    const problems = checkView(design.view ?? {}, unitsOf(design));
    if (problems.length > 0) throw new InputError(problems);
    return design;
  });
}

/**
 * The text of a design file, in the design's own units and with only the keys that it has.
 * Given the `original` text, numbers that have not changed also keep their spelling, such as 2.50 or 1e-4.
 */
export function serializeDesign(design: Design, original?: string): string {
  // A program may keep something of its own under this key, which is written as it is.
  const specification = design.specification?.guide ? contentOf(design.specification) : design.specification;
  return writeDocument(FORMAT, { ...convertDesign(design, fromSI), specification }, original);
}

/** The JSON Schema of design files, for editors. */
export function designJsonSchema(): object {
  return jsonSchemaOf(FORMAT, designSchema);
}
