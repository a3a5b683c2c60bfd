import type { Complex } from '../complex';
import type { Problem } from '../errors';
import { checkDesign } from './check';
import { Report } from './checks/report';
import { MAX_ORDER, MAX_RESONANCE, ZERO_LAYOUTS, type Specification } from './specification';
import { unitsOf } from './units';
import { formatChoices, quoteValue } from './wording';

/** Past these, rounding and the solver's own error are as large as what is asked for. */
export const RETURN_LOSS_RANGE = [1, 60] as const;
export const MAX_ATTENUATION = 300;
const NARROWEST_BAND = 1e-5;

/** Where the parts of a plain length of the guide stand in a specification. */
const PLACES = [
  ['sections[0].width', 'guide.width'],
  ['height', 'guide.height'],
  ['media.fill', 'guide.medium'],
  ['sweep', 'passband'],
] as const;

function guideProblems(specification: Specification): Problem[] {
  const { guide, passband, units, wallConductivity, surfaceRoughness, cornerRadius } = specification;
  const problems = checkDesign({
    ...{ units, wallConductivity, surfaceRoughness, cornerRadius },
    height: guide.height,
    media: { fill: guide.medium ?? {} },
    sections: [{ width: guide.width, length: 0, medium: 'fill' }],
    sweep: { ...passband, points: 2 },
  });
  return problems.map(({ place, message }) => {
    const [from, to] = PLACES.find(([start]) => place.startsWith(start)) ?? ['', ''];
    return { place: to + place.slice(from.length), message };
  });
}

/** The part of a specification that says what the response is. A complex zero stands for a conjugate pair. */
type Response = Pick<
  Specification,
  'passband' | 'returnLoss' | 'order' | 'rejection' | 'maximumZeros' | 'units'
> & {
  readonly zeros?: readonly (number | Complex)[];
};

function checkWhole(report: Report, place: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most)
    report.add(place, `found ${value}; expected a whole number from ${least} to ${most}`);
}

/** Says whether the frequency is in a stop band. */
function checkOutside({ passband }: Response, report: Report, place: string, frequency: number): boolean {
  if (frequency >= 1 && frequency < passband.start) return true;
  if (frequency > passband.stop && frequency <= 10 * passband.stop) return true;
  report.add(
    place,
    `found ${report.frequency(frequency)}; expected a frequency outside the passband, ` +
      `${report.frequency(passband.start)} to ${report.frequency(passband.stop)}, and at most ten times its top`,
  );
  return false;
}

function checkRejection(response: Response, report: Report): void {
  const { passband, rejection = [] } = response;
  rejection.forEach((item, i) => {
    const outside = (key: string, frequency: number): boolean =>
      checkOutside(response, report, `rejection[${i}].${key}`, frequency);
    if (item.stop === undefined) outside('frequency', item.frequency);
    else if (outside('start', item.frequency) && outside('stop', item.stop)) {
      const found = `found ${report.frequency(item.stop)}; expected`;
      if (item.stop < item.frequency)
        report.add(
          `rejection[${i}].stop`,
          `${found} at least the start, ${report.frequency(item.frequency)}`,
        );
      else if (item.frequency < passband.start && item.stop > passband.stop)
        report.add(`rejection[${i}].stop`, `${found} the band to lie on one side of the passband`);
    }
    if (!(item.attenuation > 0 && item.attenuation <= MAX_ATTENUATION))
      report.add(
        `rejection[${i}].attenuation`,
        `found ${item.attenuation}; expected a positive number of dB, at most ${MAX_ATTENUATION}`,
      );
  });
}

function checkZeros(response: Response, report: Report): void {
  const { zeros = [], maximumZeros = 0, order = MAX_ORDER, rejection = [] } = response;
  zeros.forEach((zero, i) => typeof zero === 'number' && checkOutside(response, report, `zeros[${i}]`, zero));
  const count = zeros.length + zeros.filter((zero) => typeof zero !== 'number').length;
  if (count > order && order >= 1)
    report.add('zeros', `found ${count}; expected at most ${order}, one for each resonator`);
  checkWhole(report, 'maximumZeros', maximumZeros, 0, MAX_ORDER);
  if (maximumZeros > 0 && count > 0)
    report.add('maximumZeros', 'asks for zeros to be placed, but they are given; leave one of the two out');
  else if (maximumZeros > 0 && rejection.length === 0 && response.order !== undefined)
    report.add('maximumZeros', 'needs a rejection to place the zeros by; add one, or give the zeros');
}

/** What makes a band-pass response meaningless, whatever it is built from. */
export function checkResponse(response: Response): Problem[] {
  const report = new Report(unitsOf(response));
  const { passband, returnLoss, order, rejection = [] } = response;
  const [least, most] = RETURN_LOSS_RANGE;
  if (!(returnLoss >= least && returnLoss <= most))
    report.add(
      'returnLoss',
      `found ${returnLoss}; expected a positive number of dB, from ${least} to ${most}`,
    );
  if (passband.stop - passband.start < NARROWEST_BAND * passband.stop)
    report.add(
      'passband',
      `is narrower than ${100 * NARROWEST_BAND}% of its frequency; expected a wider band`,
    );
  checkWhole(report, 'order', order ?? 1, 1, MAX_ORDER);
  if (order === undefined && rejection.length === 0)
    report.add('order', 'missing; expected the number of cavities, or "rejection" points to find it from');
  checkRejection(response, report);
  checkZeros(response, report);
  return report.problems;
}

function checkSizes(
  { guide, coupling, cornerRadius = 0, minimumFeature = 0 }: Specification,
  report: Report,
): void {
  const within = (place: string, value: number, most: number, zero = true): void => {
    if ((zero ? value >= 0 : value > 0) && value < most) return;
    const least = zero ? '0 or more' : 'more than 0';
    report.add(
      place,
      `found ${report.length(value)}; expected ${least}, and less than ${report.length(most)}`,
    );
  };
  if (coupling.kind === 'iris') within('coupling.thickness', coupling.thickness, 2 * guide.width);
  if (coupling.kind === 'iris') within('cornerRadius', cornerRadius, 0.45 * guide.width);
  if (coupling.kind === 'septum') within('coupling.thickness', coupling.thickness, 0.9 * guide.width, false);
  within('minimumFeature', minimumFeature, guide.width);
}

/** What makes a specification meaningless, worded in its own units. Whether it can be met is for synthesis to say. */
export function checkSpecification(specification: Specification): Problem[] {
  const problems = guideProblems(specification);
  if (problems.length > 0) return problems;
  const report = new Report(unitsOf(specification));
  for (const { place, message } of checkResponse(specification)) report.add(place, message);
  checkWhole(report, 'resonance', specification.resonance ?? 1, 1, MAX_RESONANCE);
  const { layout } = specification;
  if (layout !== undefined && !ZERO_LAYOUTS.includes(layout))
    report.add(
      'layout',
      `found ${quoteValue(layout)}; expected ${formatChoices(ZERO_LAYOUTS.map(quoteValue))}`,
    );
  checkSizes(specification, report);
  return report.problems;
}
