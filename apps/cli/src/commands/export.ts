import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { formatChoices, InputError, unitsOf, type Design, type Units } from '@castellan/core';
import {
  EXPORT_FORMATS,
  EXPORT_OPTIONS,
  exportDesign,
  FONT_FILES,
  type ExportFile,
  type ExportFormat,
  type ExportHost,
  type ExportOption,
  type ExportResult,
} from '@castellan/io';
import {
  aboutFile,
  anyNumber,
  defineCommand,
  note,
  oneOf,
  OUTPUT,
  quantity,
  readDesign,
  UsageError,
  warn,
  writeFolder,
  writeResult,
  type Option,
} from '../shell';

const FORMATS = Object.keys(EXPORT_FORMATS) as ExportFormat[];
const BINARY: readonly ExportFormat[] = ['pdf', 'stl', 'gerber'];

const host: ExportHost = {
  loadFont: (name) => readFile(new URL(`../fonts/${FONT_FILES[name]}`, import.meta.url)),
};

/** A bare number is in the design's units, which are not known until the design is read. */
type Deferred = (units: Units) => string | number;

function parserFor({ kind, choices = [] }: ExportOption): (text: string, unit?: string) => Deferred {
  return (text, unit) => {
    if (kind === 'length' || kind === 'frequency') return quantity(kind, text);
    if (kind === 'text') return () => text;
    const value = kind === 'choice' ? oneOf(choices)(text) : anyNumber(text, unit);
    return () => value;
  };
}

const flagOf = (key: string): string => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

const FLAGS: Record<string, Option> = Object.fromEntries(
  EXPORT_OPTIONS.map((option) => {
    const { key, kind, choices, help } = option;
    const listed = choices ? `${formatChoices(choices)}. ` : '';
    const value = kind === 'choice' ? 'NAME' : kind.toUpperCase();
    return [flagOf(key), { value, help: `${listed}${help}.`, parse: parserFor(option) }];
  }),
);

const FORMAT = {
  value: 'NAME',
  help: `${formatChoices(FORMATS)}. The default follows the output's extension.`,
  parse: oneOf(FORMATS),
} as const;

function formatOf(output = ''): ExportFormat {
  const extension = extname(output).slice(1).toLowerCase().replace(/^stp$/, 'step');
  const format = FORMATS.find((name) => EXPORT_FORMATS[name].extension === extension);
  if (!format) throw new UsageError(`--format must be given: ${formatChoices(FORMATS)}`);
  return format;
}

/** An option's problem is reported under its flag, and anything else under the design's file. */
async function run(
  path: string,
  design: Design,
  format: ExportFormat,
  flags: Record<string, unknown>,
): Promise<ExportResult> {
  const given = EXPORT_OPTIONS.filter(({ key }) => flags[flagOf(key)] !== undefined);
  const applies = ({ formats = FORMATS }: ExportOption): boolean => formats.includes(format);
  for (const { key } of given.filter((option) => !applies(option)))
    warn(`--${flagOf(key)} has no effect on ${format}.`);
  const options = given
    .filter(applies)
    .map(({ key }) => [key, (flags[flagOf(key)] as Deferred)(unitsOf(design))]);
  return aboutFile(path, () =>
    exportDesign(design, format, Object.fromEntries(options), host).catch((error: unknown) => {
      if (!(
        error instanceof InputError &&
        error.problems.every(({ place }) => Object.hasOwn(FLAGS, flagOf(place)))
      ))
        throw error;
      throw new UsageError(
        error.problems.map(({ place, message }) => `--${flagOf(place)}: ${message}`).join('\n'),
      );
    }),
  );
}

async function writeSet(output: string | undefined, files: readonly ExportFile[]): Promise<void> {
  if (output !== undefined && output !== '-' && !/\.zip$/i.test(output))
    return writeFolder(
      output,
      files.map(({ name, bytes }) => ({ name, content: bytes })),
    );
  const { zipSync } = await import('fflate');
  return writeResult(output, zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes]))));
}

export default defineCommand({
  operands: ['DESIGN'],
  description:
    "Writes the files that a workshop builds from. A LENGTH or FREQUENCY is in the design's units unless it names its own, as in 5um.",
  options: {
    format: FORMAT,
    output: { ...OUTPUT, help: `${OUTPUT.help} For gerber, a folder or a .zip file.` },
    ...FLAGS,
  },
  examples: [
    'castellan export filter.json --format pdf --tolerance 10um --cutter 2 -o filter.pdf',
    'castellan export filter.json --format step --part base --wall 4 --plating 5um -o base.step',
    'castellan export filter.json --format gerber --via-diameter 0.5 --via-pitch 0.9 -o board.zip',
  ],
  async run({ operands: [path], options }) {
    const { output, format = formatOf(output) } = options;
    if (BINARY.includes(format) && (output ?? '-') === '-' && process.stdout.isTTY)
      throw new UsageError(`${format} output is not text; name a file with -o`);
    const { files, warnings, report } = await run(path, readDesign(path), format, options);
    await (format === 'gerber' ? writeSet(output, files) : writeResult(output, files[0].bytes));
    report.forEach(note);
    warnings.forEach(warn);
  },
});
