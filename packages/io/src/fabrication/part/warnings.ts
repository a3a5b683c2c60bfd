/** What the user's tools cannot make, and what else they should know before sending the files. */
import {
  hostPermittivity,
  isChain,
  mediumOf,
  postsOf,
  SPEED_OF_LIGHT,
  sweepFrequencies,
} from '@castellan/core';
import { crampedPorts, enclosedPorts } from './access';
import { gapsOf, outerWallsOf, ribsOf, type Feature } from './clearances';
import { fillets, hasInsideCorners, holesOf, type Part } from './part';
import { thinIrises } from './pockets';
import { unreachable } from './split';
import { roundedByCutter } from './split-notes';

/** Plating gets unreliable in holes deeper than about ten diameters. */
const DEEPEST_HOLE = 10;

/** One sentence for all the features under a limit, naming the smallest. */
function tooSmall({ ruler }: Part, features: readonly Feature[], limit: number, tool: string): string[] {
  const under = features.filter(({ size }) => size < limit * (1 - 1e-9));
  if (!under.length) return [];
  const { what, size } = under.reduce((a, b) => (b.size < a.size * (1 - 1e-9) ? b : a));
  const more = under.length > 1 ? `; ${under.length} features are too small in all` : '';
  const subject = what[0].toUpperCase() + what.slice(1);
  return [`${subject} is ${ruler.withUnit(size)}, under the ${ruler.withUnit(limit)} ${tool}${more}.`];
}

function toolWarnings(part: Part): string[] {
  const { process, ruler, feeds } = part;
  const { cutter = 0, drill = 0, web = 0 } = part.options;
  if (!cutter && !drill && !web) return [];
  const gaps = gapsOf(part, Math.max(cutter, web));
  const ribs = process === 'board' ? [] : ribsOf(part, Math.max(cutter, web));
  const holes = holesOf(part).map(({ radius }, i) => ({
    what: `the diameter of H${i + 1}`,
    size: 2 * radius,
  }));
  const lines = feeds.map(({ port, lineWidth }) => ({ what: `the line at port ${port}`, size: lineWidth }));
  const [removed, left] =
    process === 'milled'
      ? [gaps, [...ribs, ...holes, { what: 'the wall', size: part.wall }, ...outerWallsOf(part)]]
      : [ribs, [...gaps, ...lines]];
  const warnings = [
    ...tooSmall(part, removed, cutter, 'cutter'),
    ...tooSmall(part, holes, drill, 'drill'),
    ...tooSmall(part, left, web, 'minimum web'),
  ];
  const { radius } = fillets(part);
  const atSteps = process === 'milled' && cutter > 0 && roundedByCutter(part);
  if (atSteps)
    warnings.push(
      `A ${ruler.withUnit(cutter)} cutter leaves a radius of ${ruler.withUnit(cutter / 2)} in ${atSteps}, which the solver takes as sharp. Have them cleared by EDM or a broach.`,
    );
  if (process === 'milled' && hasInsideCorners(part) && radius < (cutter / 2) * (1 - 1e-9))
    warnings.push(
      `The inside corners are ${radius ? `of radius ${ruler.withUnit(radius)}` : 'sharp'}, but a ${ruler.withUnit(cutter)} cutter leaves ${ruler.withUnit(cutter / 2)}, which moves the band. Set cornerRadius to that and tune again${part.isStepped ? ', with plain guide between each corner and a step in height' : ''}.`,
    );
  return warnings;
}

function viaWarnings({ board, design, ruler, plan }: Part): string[] {
  if (!board) return [];
  const permittivity = hostPermittivity(mediumOf(design, design.sections[0]));
  const wavelength = SPEED_OF_LIGHT / sweepFrequencies(design.sweep).at(-1)! / Math.sqrt(permittivity);
  const holes = design.sections.flatMap(postsOf).sort((a, b) => a.radius - b.radius);
  const diameter = board.vias?.diameter ?? 2 * holes[holes.length >> 1].radius;
  const pitch = board.vias?.pitch ?? drawnPitch(design);
  const thinnest = plan.posts.reduce((least, { radius }) => Math.min(least, 2 * radius), Infinity);
  const [d, p] = [diameter, pitch].map(ruler.withUnit);
  const shortest = 'of the shortest wavelength in the substrate';
  return [
    permittivity === 1 &&
      'The design is filled with vacuum, which no laminate is. Design it in your substrate.',
    pitch > 2 * diameter * (1 + 1e-6) &&
      `The via pitch of ${p} is over twice the diameter of ${d}, so the walls may leak.`,
    diameter > wavelength / 5 &&
      `The via diameter of ${d} is over a fifth ${shortest} (${ruler.withUnit(wavelength)}).`,
    pitch > wavelength / 4 &&
      `The via pitch of ${p} is over a quarter ${shortest} (${ruler.withUnit(wavelength)}), so the rows stop acting as walls.`,
    plan.height > DEEPEST_HOLE * thinnest &&
      `Holes of ${ruler.withUnit(thinnest)} are over ${DEEPEST_HOLE} diameters deep, and may not plate through.`,
  ].filter((warning) => warning !== false);
}

/** The widest gap along the via walls that the design already has. */
function drawnPitch(design: Part['design']): number {
  const { sections } = design;
  if (!isChain(design)) {
    // Its rows run both ways, so the usual distance from a hole to the next stands for them.
    const holes = sections.flatMap(postsOf);
    const nearest = holes.map((a) =>
      holes.reduce(
        (least, b) => (b === a ? least : Math.min(least, Math.hypot(a.z - b.z, a.x - b.x))),
        Infinity,
      ),
    );
    return nearest.sort((a, b) => a - b)[holes.length >> 1];
  }
  const rows = sections.flatMap(({ posts = [] }) =>
    [-1, 1].map((side) => posts.filter(({ x }) => x * side > 0)),
  );
  const gaps = rows.flatMap((row) => {
    const along = row.map(({ z }) => z).sort((a, b) => a - b);
    return along.slice(1).map((z, i) => z - along[i]);
  });
  return gaps.reduce((most, gap) => Math.max(most, gap), 0);
}

function modelWarnings(part: Part): string[] {
  const { design, process, plan, feeds, options, ruler } = part;
  const { sections } = design;
  const bare = plan.ports.some(({ section }) => sections[section].length === 0);
  const permittivity = hostPermittivity(mediumOf(design, sections[0]));
  const plating = options.plating ?? 0;
  const closed = process !== 'milled' && sections.flatMap(postsOf).some(({ radius }) => radius <= plating);
  return [
    process !== 'board' &&
      bare &&
      `An end section has length 0, so it is no part of this piece: the guide that is joined there must have its width${part.isStepped ? ' and height' : ''}.`,
    thinIrises(design, plan).length > 0 &&
      'The table lists an infinitely thin iris. Give it a length before it is made.',
    feeds.length > 0 &&
      permittivity > 13 &&
      `The taper's formula is a fit to common laminates and ceramics. At a permittivity of ${Number(permittivity.toPrecision(4))} it is an extrapolation, and the line is only ${ruler.withUnit(feeds[0].lineWidth)} wide.`,
    Boolean(options.etch) &&
      process !== 'board' &&
      !feeds.length &&
      !(process === 'milled' && plan.septa.length) &&
      'Nothing in this part is etched, so the etch bias changes no dimension.',
    process === 'milled' &&
      !part.split &&
      `The housing cannot be milled, because ${unreachable(part).message}.`,
    closed && 'The plating fills the smallest holes completely.',
    Boolean(options.viaDiameter ?? options.viaPitch) &&
      !part.board?.vias &&
      'The design has its own via walls, which are kept, so the via diameter and pitch are not used.',
  ].filter((warning) => warning !== false);
}

function portWarnings(part: Part): string[] {
  const { process, ruler, design, wall } = part;
  const enclosed = enclosedPorts(part).map(
    ({ message }) => `The outside of the part is not given, because ${message}.`,
  );
  if (process !== 'milled' || isChain(design) || enclosed.length) return enclosed;
  return [
    ...crampedPorts(part).map(
      ({ port, room }) =>
        `The block is cut back to port ${port}, with only ${ruler.withUnit(room)} beside it for the wall of the guide that is joined there. For a flat face, lengthen that port's section.`,
    ),
    ...tooSmall(part, outerWallsOf(part), wall / 2, 'that is half the wall thickness'),
  ];
}

export function warningsFor(part: Part): string[] {
  return [...modelWarnings(part), ...portWarnings(part), ...viaWarnings(part), ...toolWarnings(part)];
}
