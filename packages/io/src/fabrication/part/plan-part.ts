/** Settles what is to be made from a design and the options, and refuses what cannot be. */
import {
  assertOneHeight,
  defaultVias,
  formatPath,
  hasHeightSteps,
  hostPermittivity,
  InputError,
  isChain,
  isViaLayout,
  loopsOf,
  mediumOf,
  outline,
  passbandCentre,
  structureOf,
  sweepFrequencies,
  viaLayout,
  viaWalledSections,
  withOneHeight,
  type Design,
  type Outline,
  type Problem,
  type ViaRow,
} from '@castellan/core';
import { plainText } from '../files';
import type { ExportFormat, ExportOptions, Process } from '../options';
import { enclosedPorts } from './access';
import { allowancesOf, asCut, hasAllowance, NO_ALLOWANCES } from './allowances';
import { boardBlank, ceramicBlank, housingBlank } from './blank';
import { designFeeds, feedAsCut } from './feed';
import { usedMedia } from './notes';
import type { Part } from './part';
import { pocketsOf, thinIrises } from './pockets';
import { defaultUnit, roundLength, rulerFor, type Ruler } from './ruler';
import { cutPockets, splitOf, unreachable } from './split';

function refuse(place: string, message: string): never {
  throw new InputError({ place, message });
}

function assertRealMedia(design: Design): void {
  const problems = usedMedia(design).flatMap(([name, { wires, splitRings }]): Problem[] => {
    const place = formatPath(['media', name, wires ? 'wires' : 'splitRings']);
    const remedy = wires
      ? 'replace it by real wires, as posts; the app and withRealWires in the library do that for you'
      : 'remove splitRings to export the guide alone, and draw the rings in a board layout tool';
    const message = `a homogenised medium has no shapes that a workshop could make; ${remedy}`;
    return wires || splitRings ? [{ place, message }] : [];
  });
  if (problems.length) throw new InputError(problems);
}

function assertSolidMetal(design: Design, plan: Outline, format: ExportFormat): void {
  if (!plan.regions.length)
    refuse(
      'sections',
      'every section has length 0, so there is nothing to make; give the end sections a length',
    );
  const message =
    'an infinitely thin iris cannot be made; give it the thickness of your sheet as its length, and simulate again';
  const thin = thinIrises(design, plan);
  if (thin.length && format !== 'csv')
    throw new InputError(thin.map((section) => ({ place: `sections[${section}].length`, message })));
}

/** Metal that meets only corner to corner has no thickness there, so no solid has it and nothing can be plated. */
function assertNoPinch({ regions }: Outline, ruler: Ruler): void {
  const seen = new Set<string>();
  for (const { from } of loopsOf(regions).flat()) {
    const key = `${from.z} ${from.x}`;
    if (seen.has(key))
      refuse(
        'sections',
        `two pieces of metal touch only at a corner, at X ${ruler.text(from.z)}, Y ${ruler.withUnit(from.x)}; move the septum or the wall so that they overlap or part`,
      );
    seen.add(key);
  }
}

const isSolid = (format: ExportFormat): boolean => format === 'step' || format === 'stl';

/** Whether the design has via walls all the way between its port sections. */
function isBoard(design: Design): boolean {
  if (!isChain(design)) return isViaLayout(design);
  const walled = viaWalledSections(design);
  return (
    walled.includes(true) &&
    design.sections.slice(1, -1).every(({ length }, i) => length === 0 || walled[i + 1])
  );
}

function processOf(design: Design, format: ExportFormat, options: ExportOptions): Process {
  const wantsVias = format === 'gerber' || (options.viaDiameter ?? options.viaPitch) !== undefined;
  if (wantsVias && (options.process ?? 'board') !== 'board')
    refuse('process', 'must be board for Gerber files and for vias');
  const oneDielectric = [...design.sections, ...(design.windows ?? [])].every(
    (section) =>
      section.medium === design.sections[0].medium && hostPermittivity(mediumOf(design, section)) > 1,
  );
  if (options.process === 'ceramic' && !oneDielectric)
    refuse(
      'process',
      'a ceramic part is one dielectric throughout; give every section and window the same medium, or choose milled',
    );
  if (wantsVias) return 'board';
  if (options.process) return options.process;
  if (!oneDielectric || (options.part ?? 'cavity') !== 'cavity') return 'milled';
  return !isSolid(format) && isBoard(design) ? 'board' : 'ceramic';
}

function bandCentre(design: Design): number {
  const sweep = sweepFrequencies(design.sweep);
  return passbandCentre(design) ?? (sweep[0] + sweep.at(-1)!) / 2;
}

function viasFor(design: Design, { viaDiameter, viaPitch }: ExportOptions): ViaRow {
  const diameter = viaDiameter ?? (viaPitch ? viaPitch / 2 : defaultVias(design).diameter);
  const pitch = viaPitch ?? 2 * diameter;
  if (pitch <= diameter)
    refuse('viaPitch', 'must be above the via diameter, or the holes run into each other');
  return { diameter, pitch };
}

/** A fifth of the guide's width in whole millimetres or eighths of an inch, and enough to clamp. */
function defaultWall(width: number, { unit }: Ruler): number {
  return unit === 'mm'
    ? Math.max(3, Math.ceil(width / 5e-3)) * 1e-3
    : Math.ceil(width / 5 / 3.175e-3) * 3.175e-3;
}

/** A share of the guide's width that the process holds with care, but no finer than it can be measured. */
function defaultTolerance(width: number, process: Process, ruler: Ruler): number {
  const [share, finest] = {
    milled: [1 / 700, 12.7e-6],
    ceramic: [1 / 700, 5.08e-6],
    board: [1 / 200, 5.08e-6],
  }[process];
  return roundLength(Math.max(share * width, finest), ruler);
}

/** The field's own shape can be given even where a port is enclosed. Anything that shows the outside cannot. */
function needsOutside(format: ExportFormat, { part = 'cavity' }: ExportOptions): boolean {
  return isSolid(format) ? part !== 'cavity' : format !== 'csv' && format !== 'dxf';
}

/** A drawing of a housing is for milling it, and so are its two pieces. */
function needsSplit(format: ExportFormat, { process, options: { part } }: Part): boolean {
  if (isSolid(format)) return part === 'base' || part === 'lid';
  return process === 'milled' && (format === 'svg' || format === 'pdf');
}

export function planPart(source: Design, format: ExportFormat, options: ExportOptions): Part {
  const given = withOneHeight(source);
  assertRealMedia(given);
  const process = processOf(given, format, options);
  const fed =
    !isSolid(format) && (options.feed ?? (process === 'board' ? 'microstrip' : 'none')) === 'microstrip';
  if (fed && process === 'milled')
    refuse('feed', 'microstrip needs a substrate, so the process must be ceramic or board');
  if (fed && process === 'ceramic')
    assertOneHeight(
      given,
      'a microstrip feed needs a flat substrate; set the feed to none, or give every section the same height and offsetY',
    );
  const frequency = fed || process === 'board' ? (options.frequency ?? bandCentre(given)) : undefined;
  const vias = viasFor(given, options);
  const design = process === 'board' ? viaLayout(given, vias, { frequency, web: options.web }) : given;
  const finished = outline(design);
  assertSolidMetal(design, finished, format);

  const width = Math.max(...outline(given).ports.map(({ section }) => given.sections[section].width));
  const unit = format === 'gerber' ? 'mm' : (options.units ?? (isSolid(format) ? 'mm' : defaultUnit(given)));
  const ruler = rulerFor(unit, width);
  // Default sizes are round in the design's own unit, so that every format describes one part.
  const stock = rulerFor(defaultUnit(given), width);
  const cut = options.dimensions ? options.dimensions === 'as-cut' : hasAllowance(allowancesOf(options));
  const allowances = cut ? allowancesOf(options) : NO_ALLOWANCES;
  if (isSolid(format) || (process === 'milled' && allowances.plating)) assertNoPinch(finished, ruler);
  const { plan, reliefs } = asCut(finished, process, allowances, ruler);
  const feeds = fed
    ? designFeeds(design, options, frequency!).map((feed) => feedAsCut(feed, allowances))
    : [];
  const thickness = options.wall ?? defaultWall(width, stock);
  const [wall, floor] = [thickness * allowances.planScale, thickness * allowances.heightScale];
  const tolerance = options.tolerance ?? defaultTolerance(width, process, options.units ? ruler : stock);
  const name = plainText(given.name ?? '') || 'Waveguide filter';
  const { pockets, joints } = pocketsOf(design, plan);
  const isStepped = hasHeightSteps(structureOf(design));
  const levels = cutPockets({ pockets }).flatMap(({ rise }) => rise);
  const common = {
    name,
    process,
    design,
    options,
    ruler,
    asCut: cut,
    allowances,
    plan,
    pockets,
    joints,
    isStepped,
    rise: [levels.reduce((a, b) => Math.min(a, b)), levels.reduce((a, b) => Math.max(a, b))] as const,
    reliefs,
    split: splitOf({ plan, pockets }, isStepped),
    wall,
    floor,
    feeds,
    frequency,
    tolerance,
  };
  if (process === 'board') {
    const { top, ground, ...blank } = boardBlank(plan, feeds, allowances, stock);
    return { ...common, ...blank, board: { top, ground, ...(design !== given && { solid: given, vias }) } };
  }
  const part = {
    ...common,
    ...(process === 'milled' ? housingBlank(plan, wall) : ceramicBlank(plan, pockets, feeds)),
  };
  const enclosed = enclosedPorts(part);
  if (enclosed.length && needsOutside(format, options)) throw new InputError(enclosed);
  if (!part.split && needsSplit(format, part)) throw new InputError(unreachable(part));
  return part;
}
