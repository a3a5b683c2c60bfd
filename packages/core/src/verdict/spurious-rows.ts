/** The words for a design's spurious bands, which the command and the app share. */
import { formatFrequency, portLabel, unitsOf, type Design, type Units } from '../design';
import { formatWithPrefix, type Row } from './power-rows';
import { MOST_ATTENUATION, type ModePassage, type PassedBand, type SpuriousBands } from './spurious';

/** As a share of its frequency. The edges of a narrower band would differ only in digits that the solver does not know. */
const NARROW = 1e-3;

function bandText({ start, stop }: Pick<PassedBand, 'start' | 'stop'>, units: Units): string {
  const [from, to, middle] = [start, stop, (start + stop) / 2].map((hertz) =>
    formatFrequency(hertz, units, 5),
  );
  if (start === stop) return from;
  const width = formatWithPrefix(stop - start, 'Hz', 2);
  return stop - start < NARROW * stop ? `a band ${width} wide at ${middle}` : `${from} to ${to}`;
}

function ownLines({ travels, bands }: ModePassage, least: number, units: Units): string[] {
  if (bands.length > 0)
    return bands.map(
      (band) => `passes ${bandText(band, units)}, least loss ${band.least.attenuation.toFixed(1)} dB`,
    );
  const spans = travels.map((span) => bandText(span, units)).join(' and ');
  return [
    `stopped by at least ${Math.floor(10 * Math.min(least, MOST_ATTENUATION)) / 10} dB where it travels, ${spans}`,
  ];
}

function passageLines(passage: ModePassage, units: Units): string[] {
  const { least, refusal, conversions } = passage;
  if (refusal) return [`not solved: ${refusal.place} ${refusal.message}`];
  const converted = conversions.map(
    ({ mode, attenuation, frequency }) =>
      `gets through as ${mode}, with ${attenuation.toFixed(1)} dB of loss at ${formatFrequency(frequency, units, 5)}`,
  );
  return [
    ...(least ? ownLines(passage, least.attenuation, units) : ['cut off at a port over the whole band']),
    ...converted,
  ];
}

export const searchRow = (design: Design, { band, port, attenuation }: SpuriousBands): Row => [
  'Searched',
  `${bandText(band, unitsOf(design))} from port ${portLabel(design, port)}, for less than ${attenuation} dB of loss`,
];

/** A row for each band, with its mode on the first. */
export function spuriousRows(design: Design, { passages }: SpuriousBands): Row[] {
  const isOnePath = passages.every(({ to }) => to === passages[0].to);
  return passages.flatMap((passage) => {
    const label = isOnePath ? passage.mode : `${passage.mode} to port ${portLabel(design, passage.to)}`;
    return passageLines(passage, unitsOf(design)).map((line, i): Row => [i ? '' : label, line]);
  });
}

/** Each of its warnings once, with the mode that it is about. */
export function spuriousWarnings({ warnings, passages }: SpuriousBands): string[] {
  const own = passages.flatMap(({ mode, warnings }) => warnings.map(({ message }) => `${mode}: ${message}`));
  return [...new Set([...warnings.map(({ message }) => message), ...own])];
}
