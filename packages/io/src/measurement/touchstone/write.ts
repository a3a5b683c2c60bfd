import { coverageOf, InputError, parameterName, type FrequencyUnit } from '@castellan/core';
import { frequencyText, numberText, pairText, type NumberFormat, type WritableNetwork } from '../notation';

export interface TouchstoneOptions {
  /** The default is 1, or 2 if the ports' references differ, which many readers of version 1 miss. */
  readonly version?: 1 | 2;
  /** The default is RI. */
  readonly format?: NumberFormat;
  /** The default is GHz, which also stands in for THz, as Touchstone has no such unit. */
  readonly frequencyUnit?: FrequencyUnit;
  /** Any text for the head of the file. Every line of it is written as a comment. */
  readonly comments?: readonly string[];
}

/** Touchstone is ASCII, and scikit-rf takes comments that open with these words as data. */
function commentLine(text: string): string {
  const ascii = text.replace(/[^ -~]/gu, (c) =>
    c === '\t' ? ' ' : `\\u{${c.codePointAt(0)!.toString(16)}}`,
  );
  return /^\s*(port|gamma)/i.test(ascii) ? `! "${ascii}"` : `! ${ascii}`.trimEnd();
}

/** The format cannot leave a value out, so the gaps are written as zeros and named in comments. */
function coverageComments(network: WritableNetwork): string[] {
  const ports = Array.from({ length: network.ports }, (_, i) => i + 1);
  return (['none', 'magnitude'] as const).flatMap((coverage) => {
    const names = ports.flatMap((row) =>
      ports
        .filter((column) => coverageOf(network, row, column) === coverage)
        .map((column) => parameterName(row, column)),
    );
    const label = coverage === 'none' ? 'Not measured' : 'Phase not measured';
    return names.length ? [`${label}, written as zero: ${names.join(' ')}`] : [];
  });
}

function dataLines(
  { ports, frequencies, s }: WritableNetwork,
  format: NumberFormat,
  unit: FrequencyUnit,
): string[] {
  // A two-port goes column by column on one line. Larger networks go row by row, at most four pairs a line.
  const order = ports === 2 ? [0, 2, 1, 3] : Array.from({ length: ports * ports }, (_, i) => i);
  return Array.from(frequencies, (frequency, point) => {
    let text = frequencyText(frequency, unit);
    order.forEach((entry, i) => {
      const at = 2 * (point * order.length + entry);
      const [first, second] = pairText(s[at], s[at + 1], format);
      text += `${ports > 2 && i > 0 && (i % ports) % 4 === 0 ? '\n ' : ''} ${first} ${second}`;
    });
    return text;
  });
}

function noiseLines({ noise }: WritableNetwork, unit: FrequencyUnit, ohmsPerUnit: number): string[] {
  return (noise?.points ?? []).map(({ frequency, minimumNoiseFigure, magnitude, angle, resistance }) => {
    const values = [minimumNoiseFigure, magnitude, angle, resistance / ohmsPerUnit].map(numberText);
    return [frequencyText(frequency, unit), ...values].join(' ');
  });
}

/** A Touchstone file's text. The reference written is the network's own, or a nominal 50 Ω; nothing is renormalised. */
export function writeTouchstone(network: WritableNetwork, options: TouchstoneOptions = {}): string {
  const { format = 'RI', frequencyUnit = 'GHz', comments = [] } = options;
  const { ports, frequencies, noise, references = [50] } = network;
  const unit = frequencyUnit === 'THz' ? 'GHz' : frequencyUnit;
  const uniform = references.every((ohms) => ohms === references[0]);
  const { version = uniform ? 1 : 2 } = options;
  const head = [...comments.flatMap((text) => text.split(/\r\n?|\n/)), ...coverageComments(network)].map(
    commentLine,
  );
  const optionLine = (ohms: readonly number[]): string => `# ${unit} S ${format} R ${ohms.join(' ')}`;
  const data = dataLines(network, format, unit);
  if (version === 1) {
    if (noise && noise.points[0].frequency > frequencies[frequencies.length - 1]) {
      const message = 'Touchstone 1 cannot hold noise data that start above the sweep. Write Touchstone 2.';
      throw new InputError({ place: '', message });
    }
    const noiseRows = noiseLines(network, unit, references[0]);
    return [...head, optionLine(uniform ? [references[0]] : references), ...data, ...noiseRows, ''].join(
      '\n',
    );
  }
  const optionOhms = noise?.reference ?? references[0];
  return [
    ...head,
    '[Version] 2.0',
    optionLine([optionOhms]),
    `[Number of Ports] ${ports}`,
    ...(ports === 2 ? ['[Two-Port Data Order] 21_12'] : []),
    `[Number of Frequencies] ${frequencies.length}`,
    ...(noise ? [`[Number of Noise Frequencies] ${noise.points.length}`] : []),
    ...(uniform && optionOhms === references[0] ? [] : [`[Reference] ${references.join(' ')}`]),
    '[Network Data]',
    ...data,
    ...(noise ? ['[Noise Data]', ...noiseLines(network, unit, 1)] : []),
    '[End]',
    '',
  ].join('\n');
}
