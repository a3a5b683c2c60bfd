/** Whether an extracted matrix can be believed. */
import { isPoor, type Misfit } from './misfit';
import type { Extraction } from './result';
import type { Samples } from './samples';

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export interface Evidence extends Pick<Extraction, 'order' | 'zeroCount' | 'suggested' | 'skew'> {
  readonly misfit: Misfit;
  /** That of the suggested order and zeros, in the folded form. */
  readonly attainable: Misfit;
  readonly suitsForm: boolean;
  readonly converged: boolean;
}

/** Each reason not to believe the matrix. */
export function objectionsTo(evidence: Evidence): string[] {
  const { order, zeroCount, suggested, misfit, attainable } = evidence;
  const [left, least] = [misfit, attainable].map(({ total }) => Math.sqrt(total).toPrecision(2));
  const objections: string[] = [];
  const lacksZeros = suggested && suggested.zeroCount > zeroCount && evidence.skew === undefined;
  if (suggested && (suggested.order !== order || lacksZeros)) {
    const size = `${counted(suggested.order, 'resonator')} and ${counted(suggested.zeroCount, 'zero')}`;
    const what = suggested.order === order ? `A zero count of ${zeroCount}` : `Order ${order}`;
    objections.push(
      suggested.order < order
        ? `${what} does not fit the data: it shows only ${size}. Either the order is too high, or a resonator is tuned far from the band.`
        : `${what} does not fit the data: it shows ${size}, which leave a residual of ${least} against ${left}.`,
    );
  } else if (!evidence.suitsForm)
    objections.push(
      `This form does not fit the data: it leaves a residual of ${left}, and the folded form ${least}. Check the order of the zeros and the places of the sections.`,
    );
  else if (!suggested || isPoor(misfit))
    objections.push(
      `The matrix does not fit the data: the residual is ${left}, and no other order was found that does. Check the passband and the calibration.`,
    );
  if (!evidence.converged)
    objections.push('The fit did not converge, so the matrix is only its best so far.');
  return objections;
}

/** What weakens a matrix that does fit. */
export function cautionsOn(
  { zeroCount, order, suggested, skew }: Evidence,
  { traces, omegas }: Samples,
): string[] {
  const cautions: string[] = [];
  if (suggested?.order === order && suggested.zeroCount < zeroCount)
    cautions.push(
      `A zero count of ${zeroCount} is more than the data needs: ${counted(suggested.zeroCount, 'zero')} would fit as well, so the others are poorly placed.`,
    );
  if (suggested && skew !== undefined)
    cautions.push(
      `One skirt is steeper than this count of zeros makes it. That was taken for a guide's dispersion; without it, the data needs ${counted(suggested.zeroCount, 'zero')}.`,
    );
  if (traces.length < 3)
    cautions.push(
      'Only one reflection was measured, so the resonators near the other port, and each Q, are less certain.',
    );
  if (omegas[0] > -1 || omegas.at(-1)! < 1)
    cautions.push(
      "The sweep does not pass both edges of the band, so the ports' phases and the end resonators are less certain.",
    );
  return cautions;
}
