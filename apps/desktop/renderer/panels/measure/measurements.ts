/** The design's saved measurements, read and brought to its reference planes. */
import { useMemo } from 'react';
import {
  portCount,
  portSections,
  type Design,
  type Measurement,
  type PartialNetwork,
  type SavedMeasurement,
} from '@castellan/core';
import type { MeasurementSource } from '@castellan/io';
import { create } from 'zustand';
import { withValue } from '../../editor/withValue';
import type { Source } from '../../response/curves';
import { currentDesign, useDocument } from '../../state/document';
import { act } from '../../state/editing';
import { notify } from '../../state/messages';
import { forSolver } from '../../state/response';
import { setView } from '../../state/view';
import { errorLines, problemText } from '../../ui/problems';
import { Latest } from '../../work/latest';
import { workers } from '../../work/pool';
import { follow } from './following';

/** One saved measurement, with either its data or why there are none. */
export interface Placed {
  readonly name: string;
  readonly content: string;
  /** All that `network` depends on, besides the content. */
  readonly placement: string;
  readonly whole?: Measurement;
  readonly network?: PartialNetwork;
  readonly problems?: readonly string[];
}

interface MeasurementState {
  readonly placed: readonly Placed[];
  /** The one that is compared and fitted. */
  readonly chosen: number;
  readonly hidden: readonly string[];
  /** Whether the others that are shown are taken with it, as parts of one larger network. */
  readonly together: boolean;
  /** A fit's response, to lay over its measurement. */
  readonly fitted?: PartialNetwork;
}

export const useMeasurements = create<MeasurementState>(() => ({
  placed: [],
  chosen: 0,
  hidden: [],
  together: false,
}));

/** The file that has just been read to check it, so that it is not read twice. */
let justRead: Pick<Placed, 'content' | 'whole'> | undefined;

function placementOf(design: Design, { ports, portExtension, connections }: SavedMeasurement): string {
  const { sections, media, height, wallConductivity } = design;
  const ends = portSections(design).map((i) => sections[i]);
  const guides = ends.map(({ width, height: own, medium }) => [width, own, medium && media?.[medium]]);
  const isExtended = portExtension ?? connections?.some(({ extension }) => extension);
  return JSON.stringify([
    ports,
    portExtension,
    connections,
    design.ports,
    isExtended && [guides, height, wallConductivity],
  ]);
}

async function place(design: Design, saved: SavedMeasurement): Promise<Placed> {
  const { name, content, ports, portExtension, connections } = saved;
  const placement = placementOf(design, saved);
  const known = useMeasurements.getState().placed.filter((entry) => entry.content === content);
  const same = known.find((entry) => entry.name === name && entry.placement === placement);
  if (same) return same;
  let whole = (justRead?.content === content ? justRead : known[0])?.whole;
  try {
    whole ??= await workers.run('readMeasurement', [{ name, content }]);
    const network = await workers.run('placeMeasurement', [
      whole,
      forSolver(design),
      { ports, portExtension, connections },
    ]);
    return { name, content, placement, whole, network };
  } catch (error) {
    return { name, content, placement, whole, problems: errorLines(error) };
  }
}

export function keepMeasurementsPlaced(): void {
  const latest = new Latest();
  useDocument.subscribe(({ design, settled, generation }, before) => {
    if (generation !== before.generation)
      useMeasurements.setState({ placed: [], chosen: 0, hidden: [], together: false });
    else if (design.measurements === before.design.measurements && settled === before.settled) return;
    latest.request(async () => {
      const placed: Placed[] = [];
      for (const saved of design.measurements ?? []) placed.push(await place(design, saved));
      const last = useMeasurements.getState();
      const unchanged =
        placed.length === last.placed.length && placed.every((entry, i) => entry === last.placed[i]);
      if (unchanged || generation !== useDocument.getState().generation) return;
      useMeasurements.setState({ placed, chosen: Math.max(Math.min(last.chosen, placed.length - 1), 0) });
    });
  });
}

/** Reads a file and, if it is sound, makes it part of the design, in place of the one named `replaced`. It gives its name there. */
export async function addMeasurement(
  fileName: string,
  content: string,
  replaced?: string,
): Promise<string | undefined> {
  const whole = await workers.run('readMeasurement', [{ name: fileName, content }]);
  justRead = { content, whole };
  const { measurements = [] } = currentDesign();
  const old = measurements.findIndex((other) => other.name === replaced);
  const index = old < 0 ? measurements.length : old;
  const portExtension = measurements[index]?.portExtension;
  let name = fileName;
  for (let n = 2; measurements.some((other, i) => i !== index && other.name === name); n++)
    name = fileName.replace(/(\.[^.]*)?$/, ` (${n})$1`);
  const saved: SavedMeasurement = {
    name,
    content,
    ...(whole.ports > 2 && portCount(currentDesign()) === 2 && { ports: [1, 2] }),
    ...(portExtension && { portExtension }),
  };
  if (!act((design) => withValue(design, ['measurements', index], saved))) return undefined;
  follow(name);
  useMeasurements.setState({ chosen: index });
  setView({ workspace: 'measure' });
  return name;
}

/** The same for a file that needs the user's choices, such as its columns or one of its sweeps. */
export async function addAsChosen(
  source: MeasurementSource & { name: string },
  replaced?: string,
): Promise<string | undefined> {
  const { text, warnings } = await workers.run('chosenText', [source]);
  const name = await addMeasurement(source.name, text, replaced);
  if (warnings.length > 0)
    notify('warning', `${source.name} was read with warnings`, warnings.map(problemText));
  return name;
}

/** The measurements to draw behind the simulation. */
export function useOverlays(): Source[] {
  const { placed, hidden, fitted } = useMeasurements();
  return useMemo(() => {
    const measured = placed.flatMap(({ name, network }, i): Source[] =>
      network && !hidden.includes(name)
        ? [
            {
              network,
              name: placed.length > 1 ? `measurement ${i + 1}` : 'measurement',
              style: 'measured',
              // With more ports there are too few colours for each file to have its own.
              firstColour: portCount(currentDesign()) > 2 ? undefined : 2 + 2 * i,
            },
          ]
        : [],
    );
    return fitted
      ? [
          ...measured,
          { network: fitted, name: 'fit', style: 'dotted', firstColour: fitted.ports > 2 ? undefined : 0 },
        ]
      : measured;
  }, [placed, hidden, fitted]);
}
