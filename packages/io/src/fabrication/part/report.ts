import { isChain } from '@castellan/core';
import { feedNote, stateOf } from './notes';
import type { Part } from './part';
import { describeSplit } from './split-notes';

const MADE_AS = { milled: 'milled housing', ceramic: 'metallised dielectric', board: 'circuit board' };

/** What the user is told about every export. */
export function reportFor(part: Part): string[] {
  const { ruler, board, feeds } = part;
  const sizes = feeds.map(({ lineWidth, taperWidth, stations: [port, neck] }) => {
    const [line, width, length] = [lineWidth, taperWidth, Math.abs(neck - port)].map(ruler.withUnit);
    return `The line is ${line} wide, and the taper ${width} wide and ${length} long.`;
  });
  const vias = board?.vias && [board.vias.diameter, board.vias.pitch].map(ruler.withUnit);
  return [
    `Process: ${MADE_AS[part.process]}. Units: ${ruler.unit}. ${stateOf(part)}`,
    ...(part.isStepped && part.process === 'milled' && part.split ? [describeSplit(part, part.split)] : []),
    ...(vias
      ? [
          `There are ${part.plan.posts.length} holes; vias are ${vias[0]} across at a pitch of about ${vias[1]}.`,
        ]
      : []),
    ...(board?.solid && !isChain(board.solid)
      ? [
          "Each port's guide runs on to the edge of the copper plane, and its reference plane moves there with it.",
        ]
      : []),
    ...feedNote(part),
    ...new Set(sizes),
  ];
}
