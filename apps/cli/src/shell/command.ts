/** How a command declares its arguments. Parsing and help both follow from the declaration. */
import { ENCODING } from './input';

export interface Option<Value = unknown> {
  readonly help: string;
  readonly short?: string;
  /** The value's name in the help, such as FILE. An option without one is a switch. */
  readonly value?: string;
  /**
   * Turns the typed text into the value, or throws a `UsageError` that says what is expected. `unit` is the one that
   * the value's name implies, as DB does. A value that needs the design is a function, which may throw in the same way.
   */
  readonly parse?: (text: string, unit?: string) => Value;
  readonly required?: boolean;
  /** May be given several times, which makes its value a list. */
  readonly multiple?: boolean;
}

export type Options = Readonly<Record<string, Option>>;

type Single<O> = O extends { parse: (text: string) => infer Value } ? Value : string;

type ValueOf<O> = O extends { value: string }
  ? O extends { multiple: true }
    ? Single<O>[]
    : O extends { required: true }
      ? Single<O>
      : Single<O> | undefined
  : boolean;

export interface Invocation<O extends Options = Options> {
  readonly operands: readonly string[];
  readonly options: { readonly [Name in keyof O]: ValueOf<O[Name]> };
}

export interface Command<O extends Options = Options> {
  /** As the help shows them: `DESIGN` is required, `[DESIGN]` optional, and `[FILE...]` any number. */
  readonly operands: readonly string[];
  readonly description: string;
  /** By long name, as typed after `--`. */
  readonly options: O;
  /** Whole command lines. */
  readonly examples?: readonly string[];
  run(invocation: Invocation<O>): Promise<void> | void;
}

export type CommandTable = Readonly<
  Record<string, { readonly summary: string; readonly load: () => Promise<{ default: Command }> }>
>;

/** Gives `run` the types of the declared options, and adds the option of every command that reads files. */
export function defineCommand<const O extends Options>(command: Command<O>): Command {
  const options = { ...command.options, ...(command.operands.length > 0 && { encoding: ENCODING }) };
  return { ...command, options } as unknown as Command;
}
