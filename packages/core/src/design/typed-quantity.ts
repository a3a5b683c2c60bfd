/** Quantities as people type them, in an option of the command or a field of the app. */
import { HERTZ_PER, METRES_PER, fromSI, toSI, type Quantity, type Units } from './units';
import { formatChoices, quoteValue } from './wording';

export type Parsed = { readonly value: number } | { readonly error: string };

const NUMBER = /^(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?/i;
/** Far more than anyone types, and it bounds the depth of brackets. */
const LONGEST_TEXT = 500;
/** A double holds this many decimal digits. Those beyond are the dust of binary arithmetic. */
const DIGITS = 15;

const OTHER_SPELLINGS: Readonly<Record<string, readonly string[]>> = {
  um: ['µm', 'μm', 'micron', 'microns'],
  mil: ['mils', 'thou'],
  in: ['inch', 'inches', '"'],
  kHz: ['k'],
  MHz: ['M'],
  GHz: ['G'],
  '°': ['deg'],
  Ω: ['ohm', 'ohms'],
};

/** A number, with its unit if one was typed. */
interface Amount {
  readonly size: number;
  readonly unit?: string;
}

class Refusal extends Error {}

function unitsFor(quantity: Quantity, suffix: string): string[] {
  return {
    length: Object.keys(METRES_PER),
    frequency: Object.keys(HERTZ_PER),
    angle: ['°'],
    conductivity: ['S/m'],
    dimensionless: suffix ? [suffix] : [],
  }[quantity];
}

/** Rounds against the larger term, so that 25.4 − 25.3 is 0.1. */
function cleanSum(a: number, b: number): number {
  const sum = a + b;
  if (!sum || !Number.isFinite(sum)) return sum;
  const order = (value: number): number => Math.floor(Math.log10(Math.abs(value)));
  const digits = DIGITS - Math.max(order(a), order(b), order(sum)) + order(sum);
  return digits < 1 ? 0 : Number(sum.toPrecision(digits));
}

/** Recursive descent over sums, products, signs and brackets. */
class Reader {
  constructor(
    private rest: string,
    private readonly quantity: Quantity,
    private readonly units: Units,
    private readonly allowed: readonly string[],
  ) {}

  /** The whole text's value, in SI. */
  read(): number {
    const amount = this.sum();
    if (/^[\d.,]/.test(this.rest)) throw new Refusal('Type one number, with no thousands separator.');
    if (this.rest) throw new Refusal(`${quoteValue(this.rest)} is left over. Use + - * / and brackets.`);
    return this.inSI(amount);
  }

  private inSI({ size, unit }: Amount): number {
    return toSI(size, this.quantity, unit ? { ...this.units, [this.quantity]: unit } : this.units);
  }

  private take(pattern: RegExp): string | undefined {
    const found = pattern.exec(this.rest)?.[0];
    if (found) this.rest = this.rest.slice(found.length).trimStart();
    return found;
  }

  private sum(): Amount {
    let total = this.product();
    for (let sign; (sign = this.take(/^[+-]/));) {
      const term = this.product();
      const add = (a: number, b: number): number => cleanSum(a, sign === '-' ? -b : b);
      if (total.unit === term.unit) total = { ...total, size: add(total.size, term.size) };
      else {
        const { quantity, units } = this;
        total = {
          size: fromSI(add(this.inSI(total), this.inSI(term)), quantity, units),
          unit: quantity === 'length' || quantity === 'frequency' ? units[quantity] : this.allowed[0],
        };
      }
    }
    return total;
  }

  /** A unit belongs to the whole product, so 3/8in is three eighths of an inch. */
  private product(): Amount {
    let { size, unit } = this.factor();
    let isComputed = false;
    for (let operator; (operator = this.take(/^[*×/÷]/)); isComputed = true) {
      const factor = this.factor();
      const divides = '/÷'.includes(operator);
      if (unit && factor.unit) throw new Refusal('Only one number in a product or a ratio may have a unit.');
      if (divides && factor.size === 0) throw new Refusal('This divides by zero.');
      size = divides ? size / factor.size : size * factor.size;
      unit ??= factor.unit;
    }
    return { size: isComputed ? Number(size.toPrecision(DIGITS)) : size, unit };
  }

  private factor(): Amount {
    const sign = this.take(/^[+-]/) === '-' ? -1 : 1;
    const { size, unit } = this.take(/^\(/) ? this.bracketed() : this.number();
    if (!Number.isFinite(size)) throw new Refusal('This number is too large.');
    return { size: sign * size, unit: unit ?? this.unit() };
  }

  private bracketed(): Amount {
    const inner = this.sum();
    if (!this.take(/^\)/)) throw new Refusal('A bracket is not closed.');
    return inner;
  }

  private number(): Amount {
    const digits = this.take(NUMBER);
    if (!digits) throw new Refusal('Type a number, such as 1.5 or 1,5, or a sum such as 15+0.1.');
    return { size: Number(digits.replace(',', '.')) };
  }

  private unit(): string | undefined {
    const { allowed, rest } = this;
    for (const unit of allowed)
      for (const spelling of [unit, ...(OTHER_SPELLINGS[unit] ?? [])]) {
        const after = rest.slice(spelling.length);
        if (rest.slice(0, spelling.length).toLowerCase() !== spelling.toLowerCase() || /^\p{L}/u.test(after))
          continue;
        this.rest = after.trimStart();
        return unit;
      }
    const word = this.take(/^[\p{L}°%"]+/u);
    if (!word) return undefined;
    if (!allowed.length) throw new Refusal('This number has no unit.');
    throw new Refusal(`${quoteValue(word)} is not a unit here. Use ${formatChoices(allowed)}.`);
  }
}

/**
 * Reads "36 mil", "0,91", "1e-4" or "1in - 2*0.1mm" as an SI value. A bare number is in the given units.
 * `suffix` is the unit of a pure number, such as dB, which may be typed too.
 */
export function parseQuantity(text: string, quantity: Quantity, units: Units, suffix = ''): Parsed {
  if (text.length > LONGEST_TEXT) return { error: 'This is too long for a number.' };
  try {
    const plain = text.trim().replaceAll('−', '-');
    const value = new Reader(plain, quantity, units, unitsFor(quantity, suffix)).read();
    return Number.isFinite(value) ? { value } : { error: 'This number is too large.' };
  } catch (error) {
    if (error instanceof Refusal) return { error: error.message };
    throw error;
  }
}
