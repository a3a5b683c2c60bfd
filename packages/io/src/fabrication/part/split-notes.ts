/** The words that go with a housing that is stepped in height. */
import { isChain } from '@castellan/core';
import type { Part } from './part';
import { cornersAtSteps, cutPockets, depthsOf, isProfile, type Split } from './split';

/** A longer list of tags than this is cut short. */
const MOST_TAGS = 12;

export function describeSplit({ ruler }: Part, { plane, at }: Split): string {
  return `Split in the ${plane}-plane, at ${plane === 'E' ? 'Y' : 'Z'} = ${ruler.withUnit(at)}.`;
}

/** Where a cutter leaves round what the solver takes as sharp, if anywhere. */
export function roundedByCutter(part: Part): string | undefined {
  const tags = cornersAtSteps(part).map(({ tag }) => tag);
  if (!tags.length || !part.split) return undefined;
  const more = tags.length > MOST_TAGS ? ` and ${tags.length - MOST_TAGS} more` : '';
  const corners = part.split.plane === 'E' ? 'inside corners of the side profile' : 'upright inside corners';
  return `the ${corners} at the steps of ${tags.slice(0, MOST_TAGS).join(', ')}${more}`;
}

function pieces(part: Part, split: Split): string {
  const depths = cutPockets(part).map((pocket) => depthsOf(split, pocket));
  if (split.plane === 'E')
    return isProfile(part)
      ? `Two mirrored halves, each a pocket of the side profile, ${part.ruler.text(depths[0][0])} deep.`
      : 'Two halves, each a pocket of the profile in section A–A, to the listed depths. The base is the half at lower Y.';
  const flat = ['base', 'lid'].find((_, side) => depths.every((pair) => pair[side] === 0));
  return flat
    ? `Two pieces: a flat ${flat}, and a ${flat === 'lid' ? 'base' : 'lid'} with pockets to the listed depths.`
    : 'Two pieces: base and lid have the same plan, mirrored, with pockets to the listed depths.';
}

/** How the housing parts and is joined. */
export function splitNotes(part: Part): string[] {
  const { split, ruler, tolerance, design } = part;
  const ends = `${isChain(design) ? 'Both ends are' : 'Each port face is'} open, flat and square; there are no flanges or fixing holes.`;
  if (!split) return [`One piece, to print or electroform: no split lets a cutter reach every face. ${ends}`];
  const joint = isProfile(part) ? 'Clamp, solder or braze' : 'Solder or braze every face of the joint';
  const corners = roundedByCutter(part);
  return [
    `${describeSplit(part, split)} ${pieces(part, split)}`,
    `Align the pieces within ${ruler.withUnit(tolerance)}. ${joint}, with no gap and no filler in the guide.`,
    `Walls are square to the split. ${ends}`,
    ...(corners
      ? [
          `A cutter leaves its radius in ${corners}. They were solved as sharp, and a radius changes the response: clear them by EDM or broach, or agree the radius first.`,
        ]
      : []),
  ];
}
