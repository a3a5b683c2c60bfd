import { parseArgs } from 'node:util';
import { nearestWord, quoteValue } from '@castellan/core';
import type { Command, Invocation, Option } from './command';
import { UsageError } from './failures';

/** The unit that may follow a pure number, by the value's name in the help. */
const UNITS: Readonly<Record<string, string>> = { DB: 'dB', WATTS: 'W', PERCENT: '%', OHMS: 'Ω' };

function aboutOption<Result>(flag: string, text: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof UsageError
      ? new UsageError(`${flag}: found ${quoteValue(text)}; ${error.message}`)
      : error;
  }
}

function valueOf(flag: string, option: Option, text: string | undefined): unknown {
  if (!option.value) {
    if (text !== undefined) throw new UsageError(`${flag} takes no value`);
    return true;
  }
  // A negative number is a value; another option is not.
  if (!text || /^--?[a-z]/i.test(text))
    throw new UsageError(`${flag} needs a value: ${flag} ${option.value}`);
  const unit = UNITS[option.value];
  const value = aboutOption(flag, text, () => (option.parse ? option.parse(text, unit) : text));
  return typeof value === 'function'
    ? (...known: unknown[]) => aboutOption(flag, text, () => value(...known))
    : value;
}

function checkOperands(names: readonly string[], operands: readonly string[]): void {
  const missing = names.filter((name) => !name.startsWith('[')).slice(operands.length);
  if (missing.length) throw new UsageError(`${missing.join(' and ')} must be given`);
  if (operands.length > names.length && !names.at(-1)?.includes('...'))
    throw new UsageError(`unexpected argument ${quoteValue(operands[names.length])}`);
}

function parse({ options, operands }: Command, args: string[]): Invocation {
  const declared = Object.entries(options);
  const types = declared.map(([name, { value, short }]) => [
    name,
    { type: value ? 'string' : 'boolean', ...(short && { short }) },
  ]);
  const { tokens, positionals } = parseArgs({
    args,
    options: Object.fromEntries(types),
    strict: false,
    tokens: true,
  });
  const given = new Map<string, unknown[]>(declared.map(([name]) => [name, []]));
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const values = given.get(token.name);
    if (!values) {
      const nearest = nearestWord(token.name, [...given.keys(), 'help']);
      throw new UsageError(`unknown option ${token.rawName}; the nearest is --${nearest}`);
    }
    if (values.length && !options[token.name].multiple)
      throw new UsageError(`--${token.name} is given twice`);
    values.push(valueOf(token.rawName, options[token.name], token.value));
  }
  checkOperands(operands, positionals);
  const values = declared.map(([name, { value, multiple, required }]) => {
    const list = given.get(name)!;
    if (required && !list.length) throw new UsageError(`--${name} ${value} must be given`);
    return [name, !value ? list.length > 0 : multiple ? list : list[0]];
  });
  return { operands: positionals, options: Object.fromEntries(values) };
}

export function parseArguments(name: string, command: Command, args: string[]): Invocation {
  try {
    return parse(command, args);
  } catch (error) {
    throw error instanceof UsageError
      ? new UsageError(`${error.message}\nSee castellan ${name} --help`)
      : error;
  }
}
