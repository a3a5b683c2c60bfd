import { InputError, nearestWord, quoteValue, sectionsByName, type Design } from '@castellan/core';
import { describeFold, foldSteps } from '@castellan/synthesis';
import {
  aboutFile,
  defineCommand,
  note,
  oneOf,
  OUTPUT,
  readDesign,
  runSteps,
  warn,
  writeDesign,
} from '../shell';

function indexOf(design: Design, section: string): number {
  const named = sectionsByName(design);
  const index = named.get(section) ?? (/^\d+$/.test(section) ? Number(section) : undefined);
  if (index !== undefined) return index;
  const hint = named.size
    ? `; the nearest name is ${quoteValue(nearestWord(section, [...named.keys()]))}`
    : '';
  const message = `found ${quoteValue(section)}; expected a section's index or name${hint}`;
  throw new InputError({ place: '--section', message });
}

export default defineCommand({
  operands: ['DESIGN'],
  description:
    "Folds a straight iris filter at a cavity: that cavity's next iris leaves by its side, the next cavity lies " +
    "beside it, and the rest runs back. The dimensions at the fold are retuned to the straight filter's passband.",
  options: {
    section: {
      value: 'I',
      help: 'The cavity to fold at: its name, or its index from 0. The default is in the middle.',
    },
    side: {
      value: 'SIDE',
      help: 'Which way to turn, seen from above: left (towards +x, the default) or right.',
      parse: oneOf(['left', 'right']),
    },
    output: OUTPUT,
  },
  examples: ['castellan fold examples/wr90-filter.json -o folded.json'],
  async run({ operands: [path], options }) {
    const design = readDesign(path);
    await aboutFile(path, async () => {
      const cavity = options.section === undefined ? undefined : indexOf(design, options.section);
      const outcome = await runSteps(
        foldSteps(design, { cavity, side: options.side === 'right' ? '-x' : '+x' }),
        ({ iteration }) => `Retuning the fold: step ${iteration}`,
      );
      if (outcome.interrupted) return warn('interrupted before the fold was tuned: nothing is written');
      const { response, dimensions } = describeFold(outcome.result);
      note([`Folded at sections[${outcome.result.cavity}].`, ...dimensions, ...response].join('\n'));
      await writeDesign(options.output, outcome.result.design);
    });
  },
});
