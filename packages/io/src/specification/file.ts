import { checkSpecification, InputError, type Specification } from '@castellan/core';
import { jsonSchemaOf, readDocument } from '../document/read';
import { writeDocument } from '../document/write';
import { contentOf, specificationFrom } from './content';
import { specificationSchema } from './schema';

const FORMAT = 'castellan-spec/1';

/** Reads the text of a specification file into a checked, frozen specification in SI units, or throws an `InputError`. */
export function parseSpecification(text: string): Specification {
  return readDocument(text, FORMAT, specificationSchema, (content) => {
    const specification = specificationFrom(content);
    const problems = checkSpecification(specification);
    if (problems.length > 0) throw new InputError(problems);
    return specification;
  });
}

/** The text of a specification file, in its own units. Guides, metals and substrates are written as numbers. */
export function serializeSpecification(specification: Specification): string {
  return writeDocument(FORMAT, contentOf(specification));
}

/** The JSON Schema of specification files, for editors. */
export function specificationJsonSchema(): object {
  return jsonSchemaOf(FORMAT, specificationSchema);
}
