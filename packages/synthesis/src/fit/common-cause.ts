/** Whether one error, such as a guide that is too wide throughout, accounts for what the dimensions show. */
import type { Uncertainty } from './uncertainty';
import type { Unknown } from './unknown';

/** One account of the dimensions' errors: a common cause, if any, and errors of their own on top. */
export interface Account {
  readonly kind?: string;
  readonly amount: number;
  /** What that amount does to each dimension. */
  readonly shifts: readonly number[];
  /** The standard deviation of the errors that are left. */
  readonly scatter: number;
  readonly logLikelihood: number;
  /** Whether nothing is left that the data could show. */
  readonly complete: boolean;
}

/** The kinds that one slip in the workshop puts off throughout. Any permittivity is one too. */
const COMMON = ['guide width', 'guide height', 'bias', 'iris thickness', 'septum thickness', 'corner radius'];
/** How many times likelier than chance a cause must be: if it leaves nothing, and if it leaves some errors. */
const ODDS = { complete: 30, partial: 3000 };
/** The shifts are first-order ones, and are good to about this share of the largest. */
const LINEARITY = 0.01;
const SCATTERS = 40;

/** The likeliest account, with errors that are normal about `amount` times `slopes`. */
function accountOf(
  errors: readonly number[],
  precisions: readonly number[],
  slopes: readonly number[],
): Account {
  const sum = (term: (i: number) => number): number => errors.reduce((total, _, i) => total + term(i), 0);
  const at = (scatter: number): Account => {
    const weights = precisions.map((precision) => 1 / (precision ** 2 + scatter ** 2));
    const information = sum((i) => weights[i] * slopes[i] ** 2);
    const amount = information ? sum((i) => weights[i] * slopes[i] * errors[i]) / information : 0;
    const shifts = slopes.map((slope) => slope * amount);
    const misfit = sum((i) => weights[i] * (errors[i] - shifts[i]) ** 2 - Math.log(weights[i]));
    // An amount that is free to be chosen costs as much as it is sharply fixed.
    const freedom = information ? 1 + Math.log1p(amount ** 2 * information) : 0;
    const complete = errors.every((error, i) => Math.abs(error - shifts[i]) <= 3 * precisions[i]);
    return { amount, shifts, scatter, complete, logLikelihood: -(misfit + freedom) / 2 };
  };
  const largest = Math.max(...errors.map(Math.abs));
  return Array.from({ length: SCATTERS }, (_, k) => at(largest * 0.8 ** k)).reduce((a, b) =>
    b.logLikelihood > a.logLikelihood ? b : a,
  );
}

/** A dimension with an error of its own would drag a mean along, so the amount is taken from the median. */
function withoutOutliers(
  account: Account,
  errors: readonly number[],
  precisions: readonly number[],
): Account {
  const { shifts, scatter, complete } = account;
  if (complete) return account;
  const votes = shifts
    .map((shift, i) => ({
      ratio: errors[i] / shift,
      weight: shift ** 2 / (precisions[i] ** 2 + scatter ** 2),
    }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => a.ratio - b.ratio);
  let left = votes.reduce((sum, { weight }) => sum + weight, 0) / 2;
  const { ratio } = votes.find(({ weight }) => (left -= weight) <= 0)!;
  return { ...account, amount: ratio * account.amount, shifts: shifts.map((shift) => ratio * shift) };
}

/** The accounts that the data support, likeliest first. If no common cause stands out, one without any. */
export function accountsOf(
  sizes: readonly Unknown[],
  errors: readonly number[],
  uncertainty: Uncertainty,
): Account[] {
  const sharp = sizes.map(uncertainty.precision);
  const clearest = Math.max(0, ...errors.map((error, i) => Math.abs(error) - 3 * sharp[i]));
  const precisions = sharp.map((precision) => Math.hypot(precision, LINEARITY * clearest));
  const chance = accountOf(
    errors,
    precisions,
    errors.map(() => 0),
  );
  if (!clearest) return [chance];
  const found = uncertainty.kinds
    .filter((kind) => COMMON.includes(kind) || kind.startsWith('permittivity'))
    .map((kind) => ({
      ...accountOf(
        errors,
        precisions,
        sizes.map((size) => uncertainty.shift(size, kind)),
      ),
      kind,
    }))
    .filter(
      ({ logLikelihood, complete }) =>
        logLikelihood - chance.logLikelihood > Math.log(complete ? ODDS.complete : ODDS.partial),
    )
    .sort((a, b) => b.logLikelihood - a.logLikelihood);
  const rivals = found.filter(
    ({ logLikelihood }) => found[0].logLikelihood - logLikelihood < Math.log(ODDS.complete),
  );
  return rivals.length ? rivals.map((account) => withoutOutliers(account, errors, precisions)) : [chance];
}
