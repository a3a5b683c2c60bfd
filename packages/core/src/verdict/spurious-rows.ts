/** The words for a design's spurious bands, which the command and the app share. */
import { formatFrequency, portLabel, unitsOf, type Design, type Units } from '../design';
import type { Row } from './power-rows';
import type { ModePassage, PassedBand, SpuriousBands } from './spurious';

/** With enough digits to tell its two edges apart. */
function bandText({ start, stop }: Pick<PassedBand, 'start' | 'stop'>, units: Units): string {
  const digits = Math.min(12, Math.max(5, 2 + Math.ceil(Math.log10(stop / (stop - start)))));
  return [...new Set([start, stop].map((edge) => formatFrequency(edge, units, digits)))].join(' to ');
}

function passageLines({ travels, bands, least, refusal }: ModePassage, units: Units): string[] {
  if (refusal) return [`not solved: ${refusal.place} ${refusal.message}`];
  if (!least) return ['cut off at a port over the whole band'];
  const loss = ({ attenuation }: PassedBand['least']): string => `${attenuation.toFixed(1)} dB`;
  if (bands.length === 0)
    return [
      `stopped by at least ${loss(least)} where it travels, ${travels.map((span) => bandText(span, units)).join(' and ')}`,
    ];
  return bands.map((band) => `passes ${bandText(band, units)}, least loss ${loss(band.least)}`);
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
