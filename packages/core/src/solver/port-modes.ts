/** The modes of a rectangular port, by name. */
import { InputError } from '../errors';
import { quoteValue } from '../design/wording';

/** It has m half waves across the width and n up the height. */
export interface PortMode {
  readonly kind: 'TE' | 'TM';
  readonly m: number;
  readonly n: number;
}

export const TE10: PortMode = { kind: 'TE', m: 1, n: 0 };

export const sameMode = (a: PortMode, b: PortMode): boolean =>
  a.kind === b.kind && a.m === b.m && a.n === b.n;

/** Such as TE20, or TE1,10 where one digit will not do for n. */
export const modeName = ({ kind, m, n }: PortMode): string =>
  `${kind}${m}${n > 9 || (m > 9 && n > 0) ? ',' : ''}${n}`;

export function parseMode(name: string, place: string): PortMode {
  const [, kind, ...digits] =
    /^(TE|TM)(?:(\d\d?),(\d\d?)|(\d)(\d)|(\d\d)(0))$/.exec(String(name).toUpperCase()) ?? [];
  const [m, n] = digits.filter((digit) => digit !== undefined).map(Number);
  if ((kind === 'TE' && m + n > 0) || (kind === 'TM' && m * n > 0)) return { kind, m, n };
  throw new InputError({
    place,
    message: `found ${quoteValue(name)}; expected a mode of a rectangular guide, such as TE20, TE01 or TM11`,
  });
}
