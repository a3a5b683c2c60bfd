/** The words that go with a part, in every format that has room for them. */
import {
  formatFrequency,
  formatPath,
  isChain,
  METALS,
  opticAxis,
  permittivityTensor,
  sweepFrequencies,
  unitsOf,
  VACUUM_PERMEABILITY,
  type Design,
  type Medium,
} from '@castellan/core';
import { plainText } from '../files';
import { FEED_CAVEAT } from './feed';
import { fillets, hasInsideCorners, outsideTolerance, ownTolerance, type Part } from './part';
import { cutPockets } from './split';
import { splitNotes } from './split-notes';

const COPPER = METALS.find(({ name }) => name === 'copper')!.conductivity;
const short = (value: number): string => String(Number(value.toPrecision(5)));
const microns = (metres: number): string => `${short(metres * 1e6)} µm`;

/** The optic axis in workshop axes (X, Y, Z), if the medium has one. */
export function workshopAxis(medium: Medium): readonly [number, number, number] | undefined {
  if (typeof medium.permittivity !== 'object') return undefined;
  const [across, up, along] = opticAxis(medium);
  return [along, across, up];
}

function direction(axis: readonly number[]): string {
  const aligned = axis.findIndex((part) => Math.abs(part) > 1 - 1e-9);
  if (aligned >= 0) return ['X (along the guide)', 'Y (across the width)', 'Z (through the height)'][aligned];
  return `(X, Y, Z) = (${axis.map((part) => (Number(part.toFixed(4)) + 0).toFixed(4)).join(', ')})`;
}

function describeMedium(part: Part, name: string, medium: Medium): string {
  const { permittivity = 1, lossTangent, rotation } = medium;
  const value = (number: number, ...keys: string[]): string => {
    const tolerance = ownTolerance(part, formatPath(['media', name, 'permittivity', ...keys]));
    return short(number) + (tolerance ? ` ±${short(tolerance)}` : '');
  };
  const loss = lossTangent ? `, tan δ ≤ ${short(lossTangent)}` : '';
  if (typeof permittivity === 'number') return `εr ${value(permittivity)}${loss}, isotropic`;
  const axis = direction(workshopAxis(medium)!);
  if ('ordinary' in permittivity) {
    const [ordinary, extraordinary] = (['ordinary', 'extraordinary'] as const).map((key) =>
      value(permittivity[key], key),
    );
    return `εr ${ordinary} across the optic axis and ${extraordinary} along it${loss}. Optic axis: ${axis}, within 1°`;
  }
  // With a permittivity on the crystal's first axis alone, each row of the tensor is a multiple of that axis.
  const rows = permittivityTensor({ rotation, permittivity: { x: 1, y: 0, z: 0 } });
  const [across, up, along] = rows.find((row, i) => row[i] > 0.3)!;
  const first = [along, across, up].map((part) => part / Math.hypot(across, up, along));
  const [x, y, z] = (['x', 'y', 'z'] as const).map((key) => value(permittivity[key], key));
  return `biaxial, εr ${x} on ${direction(first)}, ${z} on ${axis} and ${y} at right angles to both${loss}`;
}

export function usedMedia({ sections, windows = [], media }: Design): [string, Medium][] {
  return [...new Set([...sections, ...windows].flatMap(({ medium }) => medium ?? []))].map((name) => [
    name,
    media![name],
  ]);
}

function conductor({ design: { wallConductivity } }: Part): string {
  if (wallConductivity === undefined) return 'copper';
  const metal = METALS.find(({ conductivity }) => Math.abs(conductivity / wallConductivity - 1) < 0.01);
  return metal?.name ?? `metal of ${short(wallConductivity / 1e6)} MS/m or better`;
}

export function materialOf(part: Part): string {
  const [[name] = ['vacuum']] = usedMedia(part.design);
  const metal = part.options.plating ? 'brass, or any metal that takes the plating' : conductor(part);
  const text = part.process === 'milled' ? metal : `dielectric “${name}” (see notes)`;
  return plainText(part.options.material ?? '') || plainText(text[0].toUpperCase() + text.slice(1));
}

export function finishOf(part: Part): string {
  const { process, options } = part;
  if (options.plating) return `Plate with ${conductor(part)}, ${microns(options.plating)}`;
  return {
    milled: 'As machined, no plating',
    ceramic: `Metallise, ${conductor(part)}`,
    board: `Plated holes, ${conductor(part)}`,
  }[process];
}

/** Says whether the dimensions are finished or as cut, and what lies between the two. */
export function stateOf({ options, asCut }: Part): string {
  const { shrinkage = 0, thicknessShrinkage = shrinkage, plating, etch } = options;
  const steps = [
    (shrinkage || thicknessShrinkage) &&
      `firing shrinkage of ${shrinkage}% in X and Y and ${thicknessShrinkage}% in Z`,
    plating && `${microns(plating)} of plating on each surface`,
    etch && `${microns(etch)} of etch bias on each edge`,
  ].filter(Boolean);
  if (!steps.length) return `Dimensions are ${asCut ? 'AS-CUT' : 'FINISHED'}, with no process allowance.`;
  return asCut
    ? `Dimensions are AS-CUT. They already allow for ${steps.join('; ')}. Add no allowance.`
    : `Dimensions are FINISHED. The maker must allow for ${steps.join('; ')}.`;
}

export function datumOf(part: Part): string {
  const { design, plan, board, isStepped } = part;
  const floor = `Z = 0 on the floor of ${isStepped ? cutPockets(part)[0].tag : 'the guide'}`;
  if (isChain(design)) return `Datum: X = 0 at port 1, Y = 0 on the guide axis, ${floor}.`;
  if (board) return `Datum: X = 0 and Y = 0 at the origin of the drill file, ${floor}.`;
  const port = 1 + plan.ports.findIndex(({ facing, zMin }) => facing === '-z' && zMin === 0);
  const start = port ? `at port ${port}` : 'at the closed end of S1';
  return `Datum: X = 0 ${start}, Y = 0 on the axis of the first run, ${floor}.`;
}

/** What a plan adds to the notes of a straight housing. */
function planNotes({ blank, plan }: Part): string[] {
  const isCutBack = blank[0].boundary.length > 4;
  return [
    ...(isCutBack
      ? [
          'Base and lid have the same stepped outline, which brings each port out at its own plane. Leave no radius on a port face.',
        ]
      : []),
    ...(plan.windows.length
      ? ['Some walls stand free of the rim. They too must meet the lid along their whole length.']
      : []),
  ];
}

function housingNotes(part: Part): string[] {
  const { ruler, extent, plan, isStepped } = part;
  const { radius, count } = fillets(part);
  const size = [extent.zMax - extent.zMin, extent.xMax - extent.xMin, part.floor].map(ruler.text).join(' × ');
  const corners = count
    ? `${count} inside corners are R${ruler.text(radius)}. The radius sets the band: do not leave it larger or smaller.`
    : 'Inside corners in plan are sharp (EDM or broach): a cutter radius would move the band.';
  return [
    ...(isStepped
      ? splitNotes(part)
      : [
          `Two pieces: the base shown, and a flat lid ${size}. Solder or braze the lid to every top face, with no gap and no filler in the guide.`,
          `Walls are vertical and run the full depth. ${isChain(part.design) ? 'Both ends are' : 'Each port face is'} open, flat and square; there are no flanges or fixing holes.`,
        ]),
    ...(isChain(part.design) ? [] : planNotes(part)),
    `The ${isStepped ? 'outer sides, top and underside' : 'outer sides, underside and lid thickness'} are ±${ruler.withUnit(outsideTolerance(part))}.`,
    ...(hasInsideCorners(part) ? [corners] : []),
    ...(part.options.plating
      ? ['Keep plating off the joint faces, or plate after joining: the depth allows for none there.']
      : []),
    `Leave no radius at the ${isStepped ? 'bottom of a pocket' : 'floor'}. Deburr, but do not break or chamfer inside edges.`,
    ...(plan.posts.length
      ? [
          'Posts (H) are solid metal from floor to lid. Machine them in place, or drill the floor and press in pins of the listed diameter.',
        ]
      : []),
    ...(plan.septa.length
      ? [
          'Septa (T) are solid metal from floor to lid, and may be let in as sheet. Join them along both edges.',
        ]
      : []),
  ];
}

function holeNote({ options, ruler }: Part): string {
  const bore = options.plating
    ? `; plating leaves a bore ${ruler.withUnit(2 * options.plating)} smaller`
    : '';
  return `Holes (H) go through and are plated. Diameters are those in the dielectric, before plating${bore}. Do not drill oversize.`;
}

function ceramicNotes(part: Part): string[] {
  const { plan, feeds } = part;
  return [
    part.isStepped
      ? 'One piece of dielectric, stepped in thickness as the section and the table give it. Keep every corner as drawn: the inside ones were solved as sharp. Metallise the faces of the steps too.'
      : 'One piece of dielectric, of even thickness. Sides and slots are vertical and go right through; keep their corners as drawn.',
    feeds.length
      ? 'Between the ports, metallise top, bottom, sides and slots. On the feed tabs, metallise the whole underside and only the strip on top; leave their sides and ends bare.'
      : `Metallise top, bottom, sides and slots. Leave ${plan.ports.length === 2 ? 'the two port faces' : 'each port face'} bare.`,
    ...(plan.posts.length ? [holeNote(part)] : []),
  ];
}

function boardNotes(part: Part): string[] {
  return [
    `Two copper layers on a core ${part.ruler.withUnit(part.plan.height)} thick, without the copper. The bottom is one ground plane, as wide as the top copper.`,
    holeNote(part),
    'Place every hole as listed. Small steps in the rows and in their pitch are intended.',
    `No solder mask, legend or thermal reliefs. Copper runs out to ${isChain(part.design) ? 'both ends' : 'each edge that has a port'}. Leave it bare or finish it with immersion silver; no nickel.`,
  ];
}

function surfaceNote({ design, process }: Part): string[] {
  const surfaces = process === 'milled' ? 'Inside surfaces' : 'Metal on the side of the dielectric';
  if (design.surfaceRoughness) return [`${surfaces}: Rq ${microns(design.surfaceRoughness)} or better.`];
  return process === 'milled' ? [`${surfaces}: Ra 0.8 µm or better.`] : [];
}

/** Five skin depths carry all but 1% of the current. */
function thicknessNote({ design, process, options }: Part): string[] {
  if (process === 'milled' || options.plating) return [];
  const lowest = sweepFrequencies(design.sweep)[0];
  const depth = 1 / Math.sqrt(Math.PI * lowest * VACUUM_PERMEABILITY * (design.wallConductivity ?? COPPER));
  return [
    `Metal is at least ${Math.ceil(5e6 * depth)} µm thick everywhere, holes included. Any usual thickness above that will do.`,
  ];
}

export function feedNote({ feeds, frequency, design }: Part): string[] {
  if (!feeds.length) return [];
  const at = formatFrequency(frequency!, unitsOf(design), 4);
  return [
    `Feeds are ${feeds[0].impedance} Ω microstrip, with a straight taper sized at ${at}. ${FEED_CAVEAT}`,
  ];
}

export function notesFor(part: Part): string[] {
  const { process, ruler, design } = part;
  const media = usedMedia(design).map(([name, medium]) => {
    const use = process === 'milled' ? ' It fills the sections listed with it, leaving no air gap.' : '';
    return `Dielectric “${plainText(name)}”: ${describeMedium(part, name, medium)}.${use}`;
  });
  return [
    stateOf(part),
    `${datumOf(part)} Sizes and positions: ±${ruler.withUnit(part.tolerance)}, unless stated.`,
    ...media,
    ...{ milled: housingNotes, ceramic: ceramicNotes, board: boardNotes }[process](part),
    ...thicknessNote(part),
    ...surfaceNote(part),
    ...feedNote(part),
  ];
}
