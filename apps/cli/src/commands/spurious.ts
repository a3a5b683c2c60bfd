import {
  portNumber,
  searchRow,
  SPURIOUS_ATTENUATION,
  spuriousBands,
  spuriousRows,
  spuriousWarnings,
  unitsOf,
  type Design,
  type SpuriousBands,
} from '@castellan/core';
import {
  aboutFile,
  bandEnds,
  bandOf,
  defineCommand,
  formatTable,
  guideMode,
  OUTPUT,
  positiveNumber,
  readDesign,
  TOLERANCE,
  warn,
  writeResult,
} from '../shell';

/** The comma in TE1,10 is part of the name. */
const modeList = (text: string): string[] => text.split(/,(?!\d)/).map(guideMode);

function textOf(design: Design, found: SpuriousBands): string {
  const table = formatTable([searchRow(design, found), ...spuriousRows(design, found)]);
  const hint = 'No mode but TE10 travels between two ports in this band. Widen it with --band.';
  return found.passages.length > 0 ? `${table}\n` : `${table}\n${hint}\n`;
}

/** `castellan simulate --mode` gives the curves. */
const jsonOf = (found: SpuriousBands): string =>
  `${JSON.stringify(found, (key, value: unknown) => (key === 'curve' ? undefined : value), 2)}\n`;

export default defineCommand({
  operands: ['DESIGN'],
  description:
    'Drives a port in TE20, TE01 and each other mode that travels, and lists the bands in which that mode gets ' +
    'through. A bend or a misaligned flange may launch any of them. The bands do not depend on the sweep’s step.',
  options: {
    modes: {
      value: 'LIST',
      help: 'Comma-separated, as in TE20,TE01. The default is every mode but TE10 that travels in the band.',
      parse: modeList,
    },
    band: {
      value: 'START:STOP',
      help: 'The band to search. The default is the span of the sweep and the mask.',
      parse: (text: string) => bandOf(bandEnds(text)),
    },
    attenuation: {
      value: 'DB',
      help: `A mode passes where it loses less than this. The default is ${SPURIOUS_ATTENUATION} dB.`,
      parse: (text: string) => positiveNumber(text, 'dB'),
    },
    port: { value: 'PORT', help: 'The port that is driven, by number or name. The default is 1.' },
    tolerance: TOLERANCE,
    json: { help: 'Give the result as JSON, in hertz and dB.' },
    output: OUTPUT,
  },
  examples: [
    'castellan spurious low-pass.json --band 13:30',
    'castellan spurious low-pass.json --modes TE20,TE01 --attenuation 40 --json',
  ],
  async run({ operands: [path], options }) {
    const { modes, attenuation, tolerance } = options;
    const design = readDesign(path);
    const port = portNumber(design, options.port ?? 1, '--port');
    const band = options.band?.(unitsOf(design));
    const found = aboutFile(
      path,
      () => spuriousBands(design, { modes, band, attenuation, port, tolerance }),
      {
        attenuation: '--attenuation',
        band: '--band',
      },
    );
    for (const message of spuriousWarnings(found)) warn(message);
    await writeResult(options.output, options.json ? jsonOf(found) : textOf(design, found));
  },
});
