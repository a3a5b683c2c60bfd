/** Memory traces: responses that are kept, by name, to compare later ones with. */
import {
  formatCount,
  LIMITS,
  memoryPoints,
  memoryPorts,
  type MemoryTrace,
  type Network,
} from '@castellan/core';
import { notify } from '../state/messages';
import { useResponse } from '../state/response';
import { changeView, savedView } from '../state/savedView';
import type { Source } from './curves';

/** Beyond the finest tolerance that the solver takes. */
const DIGITS = 9;

export function whyNotFrozen(memories: readonly MemoryTrace[] = []): string | false {
  return (
    memories.length >= LIMITS.memories &&
    `A design holds at most ${LIMITS.memories} memory traces. Remove one.`
  );
}

/** Adds the memory trace, or gives the reason why not. */
function addMemory(): string | false | undefined {
  const { solved, pending, error } = useResponse.getState();
  const { memories = [] } = savedView();
  if (!solved || pending || error) return 'The design on screen has not been solved. Freeze it once it has.';
  const { ports, frequencies, s } = solved.plotted;
  if (!s.every(Number.isFinite)) return 'Part of the response is not a number.';
  const held = memories.reduce(
    (sum, kept) => sum + memoryPoints(memoryPorts(kept), kept.frequencies.length),
    0,
  );
  if (held + memoryPoints(ports, frequencies.length) > LIMITS.memoryPoints)
    return `Memory traces hold at most ${formatCount(LIMITS.memoryPoints)} points in all${ports > 2 ? ', and fewer with more than two ports' : ''}. Remove one, or sweep fewer points.`;
  let count = memories.length + 1;
  while (memories.some(({ name }) => name === `frozen ${count}`)) count++;
  const memory = {
    name: `frozen ${count}`,
    frequencies: Array.from(frequencies),
    s: Array.from(s, (part) => Number(part.toPrecision(DIGITS))),
  };
  return whyNotFrozen(memories) || changeView({ memories: [...memories, memory] });
}

/** Keeps the present response on the plot, and in the design's file. */
export function freeze(): void {
  const refusal = addMemory();
  if (refusal) notify('bad', 'The response was not frozen', [refusal]);
}

export function renameMemory(index: number, name: string): string | undefined {
  const { memories = [] } = savedView();
  return changeView({ memories: memories.with(index, { ...memories[index], name: name.trim() }) });
}

export function removeMemory(index: number): void {
  const memories = savedView().memories?.toSpliced(index, 1);
  changeView({ memories: memories?.length ? memories : undefined });
}

/** The same network each time, so that its curves are worked out once. */
const networks = new WeakMap<MemoryTrace['s'], Network>();

export function memorySources(memories: readonly MemoryTrace[] = []): Source[] {
  return memories.map(({ name, frequencies, s }, i) => {
    const ports = memoryPorts(memories[i]);
    if (!networks.has(s))
      networks.set(s, { ports, frequencies: Float64Array.from(frequencies), s: Float64Array.from(s) });
    return { network: networks.get(s)!, name, style: 'dashed', firstColour: i ? ports * i : undefined };
  });
}
