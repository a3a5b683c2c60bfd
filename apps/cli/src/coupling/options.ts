/** The flags that matrix and extract share. */
import { InputError, MAX_ORDER, unitsOf, type Units } from '@castellan/core';
import { decodeText, parseSpecification } from '@castellan/io';
import {
  MATRIX_FORMS,
  matrixRequestOf,
  type MatrixRequest,
  type TransmissionZero,
} from '@castellan/synthesis';
import {
  bandEnds,
  bandOf,
  integerBetween,
  listOf,
  oneOf,
  OUTPUT,
  positiveFrequency,
  positiveNumber,
  readInput,
  type InUnits,
  type Option,
} from '../shell';

/** `10+0.1j` or `10-j100MHz`: the real part, the sign, and the imaginary part with its j on either side. */
const COMPLEX = /^(.+?)(?<!\de)([+\-±])\s*(?:j(.+)|([^+-]+(?:e[+-]\d+)?)j([a-z ]*))$/i;

/** A complex zero stands for its pair, so the other member may be listed too, or left out. */
function parseZeros(text: string): InUnits<TransmissionZero[]> {
  const items = text.split(',').map((item) => {
    const [, real = item, sign, afterJ, beforeJ, unit = ''] = COMPLEX.exec(item.trim()) ?? [];
    const imaginary = sign ? positiveFrequency(afterJ ?? beforeJ + unit) : undefined;
    return { real: positiveFrequency(real), sign, imaginary };
  });
  return (units) => {
    const unpaired: string[] = [];
    return items.flatMap(({ real, sign, imaginary }): TransmissionZero[] => {
      if (!imaginary) return [real(units)];
      const zero = { re: real(units), im: imaginary(units) };
      const partner = unpaired.indexOf(`${zero.re}${sign === '-' ? '+' : '-'}${zero.im}`);
      if (partner < 0) unpaired.push(`${zero.re}${sign}${zero.im}`);
      else unpaired.splice(partner, 1);
      return partner < 0 ? [zero] : [];
    });
  };
}

export const ORDER = { value: 'N', parse: integerBetween(1, MAX_ORDER) } as const;
export const ZERO_COUNT = { value: 'K', parse: integerBetween(0, MAX_ORDER) } as const;
export const RETURN_LOSS = { value: 'DB', parse: positiveNumber } as const;
export const ZEROS = { value: 'F,F', parse: parseZeros } as const;
export const RESPONSE = { value: 'FILE', parse: OUTPUT.parse } as const;

export const PASSBAND = {
  value: 'START:STOP',
  help: 'The equal-ripple band, which the matrix is normalised to. Bare frequencies are in GHz.',
  parse: (text: string) => bandOf(bandEnds(text)),
} as const satisfies Option;

export const TOPOLOGY = {
  form: {
    value: 'FORM',
    help: `One of ${MATRIX_FORMS.join(', ')}. The default is folded.`,
    parse: oneOf(MATRIX_FORMS),
  },
  sections: {
    value: 'LIST',
    help: 'The first node of each triplet or quadruplet, where the source is 0. The default spreads them evenly.',
    parse: listOf(integerBetween(0, MAX_ORDER)),
  },
} as const satisfies Record<string, Option>;

/** What a specification file asks for, if one is named, and the units that bare numbers are in. */
export function readRequest(path: string | undefined): { asked?: MatrixRequest; units: Units } {
  if (path === undefined) return { units: unitsOf({}) };
  const asked = readInput(path, (bytes) => matrixRequestOf(parseSpecification(decodeText(bytes))));
  return { asked, units: unitsOf(asked) };
}

/** Runs `work`, and names the flag in place of the key in any `InputError`. Other problems are about `path`. */
export function aboutFlags<Result>(work: () => Result, path = ''): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const flagOf = (place: string): string => {
      const key = /^\w*/.exec(place)![0].replace('rejection', 'reject');
      return key ? `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}` : path;
    };
    throw new InputError(error.problems.map(({ place, message }) => ({ place: flagOf(place), message })));
  }
}
