/** What a fit cannot tell, and what it takes for granted, in words. */
import { leavesPattern, SUSPECT_MISMATCH } from './candidate';
import { hasTwins, type Task, type Variable } from './objective';
import type { Refined } from './refine';
import type { Report } from './report';
import type { FitCause, FitNote, FitOptions, FitResult, FittedValue } from './result';
import { defaultPlusMinus, USUAL_SHARES, type Stray } from './strays';
import type { Uncertainty } from './uncertainty';
import { formatDeviation, formatReturnLoss, listOf } from './wording';

/** A feed loss, in dB, that is less certain than this can hide another loss. */
const FEED_LOSS_RESOLUTION = 0.02;
const TIGHT_CORRELATION = 0.98;
/** As a share of the worst expected. Less would hardly move a passband's return loss. */
const NOTABLE_MISMATCH = 0.25;

interface Suspect {
  readonly variable: Variable;
  readonly label: string;
  /** Its uncertainty, as a multiple of what would still be useful. */
  readonly vagueness: number;
}

const correlation = (
  { covariance, precision }: Uncertainty,
  { variable: a }: Suspect,
  { variable: b }: Suspect,
): number => Math.abs(covariance(a, b)) / (precision(a) * precision(b));

/** Each vague value together with those that can stand in for it. Groups that share a member are joined. */
function confusedGroups(
  vague: readonly Suspect[],
  all: readonly Suspect[],
  uncertainty: Uncertainty,
): Suspect[][] {
  let groups: Suspect[][] = [];
  for (const suspect of vague) {
    const tied = all.filter((other) => other !== suspect && correlation(uncertainty, suspect, other) > 0.9);
    // A partner that stays well fixed is named only if there is no other.
    const partners = tied
      .sort((a, b) => b.vagueness - a.vagueness)
      .filter(({ vagueness }, i) => i === 0 || vagueness > 0.3);
    const members = [suspect, ...partners];
    const joined = groups.filter((group) => group.some((member) => members.includes(member)));
    groups = [...groups.filter((group) => !joined.includes(group)), [...members, ...joined.flat()]];
  }
  return groups;
}

/** Values that are loosely fixed because they stand in for one another, or because the data hardly see them. */
export function ambiguities(
  { objective, point, withoutAdapters: uncertainty }: Refined,
  { adapters }: Report,
): FitNote[] {
  const { terms, task } = objective;
  const physical = task.unknowns.map((variable, i) => ({
    variable,
    label: variable.label,
    vagueness: uncertainty.precision(variable) / variable.resolution(point.values[i]),
  }));
  const feedLosses = terms
    .filter(({ name }) => name === 'loss')
    .map((variable) => ({
      variable,
      label: 'feed loss',
      vagueness: uncertainty.precision(variable) / FEED_LOSS_RESOLUTION,
    }));
  const all = [...feedLosses, ...physical];
  const groups = confusedGroups(
    physical.filter(({ vagueness }) => vagueness > 1),
    all,
    uncertainty,
  );
  const labels = (group: Suspect[]): string =>
    listOf([...new Set(all.filter((suspect) => group.includes(suspect)).map(({ label }) => label))]);
  const alone = groups.filter((group) => group.length === 1).flat();
  const messages = [
    ...groups
      .filter((group) => group.length > 1)
      .map(
        (group) =>
          `The data cannot tell ${labels(group)} apart. Vary only what you do not know, or measure a wider band.`,
      ),
    ...(alone.length ? [`The data fix ${labels(alone)} only loosely.`] : []),
  ];
  // Clean data can part two losses, or two shifts, where a slight error in the model would not.
  for (const kin of [
    ['lossTangent', 'wallConductivity'],
    ['permittivity', 'bias'],
  ]) {
    const firm = physical.filter(
      (suspect, i) => kin.includes(task.unknowns[i].cause) && !groups.flat().includes(suspect),
    );
    const tied = firm.filter((a) =>
      firm.some((b) => a !== b && correlation(uncertainty, a, b) > TIGHT_CORRELATION),
    );
    if (tied.length)
      messages.push(
        `The data can hardly tell ${labels(tied)} apart: a small error in the model would trade one for another.`,
      );
  }
  if (hasTwins(task))
    messages.push(
      "Without a reflection's phase, other dimensions may fit as well: the filter's mirror image, for one. The uncertainties are widened for it, so no error can be placed.",
    );
  for (const { port, reflection } of adapters)
    if (reflection > NOTABLE_MISMATCH * task.worstAdapter)
      messages.push(
        `A mismatch with ${formatReturnLoss(reflection)} of return loss is put down to the adapter at port ${port}. An error in the part, above all next to that port, could look the same.`,
      );
  return messages.map((message) => ({ kind: 'ambiguous', message }));
}

export function cautions(best: Refined, quality: FitResult['quality'], { vary }: FitOptions): FitNote[] {
  const { task, terms } = best.objective;
  if (quality === 'poor') {
    const more = !vary
      ? 'No cause explains them. Check'
      : `${task.withFeeds ? 'Vary more causes' : 'Vary the ports or more causes'}, and check`;
    const message = `The model does not describe the data, so do not trust the fit's values. ${more} the design, the port order, and that any transitions are calibrated out.`;
    return [{ kind: 'poor', message }];
  }
  const notes: FitNote[] = [];
  task.unknowns.forEach(({ cause, label, lower, upper }, i) => {
    const value = best.point.values[i];
    if (value <= lower && (cause === 'lossTangent' || cause === 'wallConductivity'))
      notes.push({ kind: 'limit', message: `The fit puts no loss down to the ${label}.` });
    else if (value <= lower || value >= upper)
      notes.push({ kind: 'limit', message: `The ${label} has reached the end of its range.` });
  });
  if (terms.some(({ name }, t) => name === 'loss' && best.point.feeds[t] < -0.2))
    notes.push({
      kind: 'limit',
      message: 'A feed shows gain. Check the calibration, and the losses in the design.',
    });
  if (best.mismatch > SUSPECT_MISMATCH)
    notes.push({
      kind: 'limit',
      message: `The adapters would need a return loss of ${formatReturnLoss(best.mismatch * task.worstAdapter)}, where ${formatReturnLoss(task.worstAdapter)} is expected. Either they are that poor, or they stand in for a fault of the part.`,
    });
  if (!best.converged) notes.push({ kind: 'poor', message: 'The fit was still improving when it stopped.' });
  if (quality === 'fair' && leavesPattern(best))
    notes.push({
      kind: 'data',
      message:
        'More than noise is left, so some cause is missing from the model. The uncertainties are widened for it.',
    });
  return notes;
}

/** What the uncertainties allow for. */
export function assumptionsOf(
  { design, withFeeds, worstAdapter, plusMinus }: Task,
  strays: readonly Stray[],
  values: readonly FittedValue[],
): string[] {
  if (!values.length) return [];
  const kinds = [...new Set(values.flatMap(({ standsFor }) => standsFor))];
  const size = `±${formatDeviation(plusMinus ?? defaultPlusMinus(design), design)} on each size`;
  const defaults = {
    size,
    permittivity: `±${100 * USUAL_SHARES.permittivity}% on permittivity`,
    loss: `±${100 * USUAL_SHARES.loss}% on loss`,
  };
  const used = Object.entries(defaults).flatMap(([basis, text]) =>
    strays.some((stray) => stray.basis === basis) ? [text] : [],
  );
  const allowed = strays.some(({ basis }) => basis === 'design')
    ? `the design's tolerances${used.length ? `, or else ${listOf(used)}` : ''}`
    : listOf(used);
  const varies = (cause: FitCause): boolean => values.some((value) => value.cause === cause);
  const hidesMetal = varies('lossTangent') && !varies('wallConductivity') && !design.wallConductivity;
  return [
    ...(kinds.length
      ? [`† marks an equivalent value: it also stands for any error in the ${listOf(kinds)}.`]
      : []),
    `For what was not varied, the uncertainties allow ${allowed}.`,
    withFeeds
      ? `They allow for adapters with a return loss of ${formatReturnLoss(worstAdapter)} or better.`
      : 'They do not allow for mismatched adapters, because the ports were not varied.',
    ...(hidesMetal ? ["The design's metal is perfect, so the loss tangent includes the metal's loss."] : []),
  ];
}
