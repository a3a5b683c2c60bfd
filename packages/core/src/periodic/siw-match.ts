/**
 * A row of vias is not the iris that it replaces: it has its own thickness and a round tip. So each obstacle is
 * solved alone in both forms and resized until they transmit alike, and its neighbours absorb the phase left over.
 */
import * as cx from '../complex';
import { mediumOf, type Design, type Section } from '../design/design';
import { mediumConstants, propagationConstant } from '../media';
import { sParameter } from '../network/network';
import { simulate } from '../solver';
import { grownAt, obstaclesOf, withObstacle, type Obstacle } from './siw-obstacles';
import { hasViaWalls } from './siw-walls';

const MOST_STEPS = 8;
/** In ln|S21/S11|, so about the relative error left in the coupling. */
const CLOSE_ENOUGH = 5e-4;

interface Scattering {
  readonly coupling: number;
  readonly reflections: readonly cx.Complex[];
}

function scatteringOf(design: Design, frequency: number): Scattering {
  const network = simulate(design, { frequencies: [frequency], tolerance: 1e-4 });
  const reflections = [sParameter(network, 0, 1, 1), sParameter(network, 0, 2, 2)];
  return { reflections, coupling: Math.log(cx.abs(sParameter(network, 0, 2, 1)) / cx.abs(reflections[0])) };
}

/** The dimension that sets an obstacle's coupling, if the section is one. */
function knobOf(before: Section, section: Section, after: Section): 'width' | 'length' | undefined {
  if ([before, section, after].some(hasViaWalls) || before.septa?.length || after.septa?.length)
    return undefined;
  if (section.septa?.length) return 'length';
  return section.width < Math.min(before.width, after.width) ? 'width' : undefined;
}

/** A longer septum takes its posts along. An opening that is flush with one wall stays so. */
function resized(section: Section, knob: 'width' | 'length', change: number, guide: Section): Section {
  if (knob === 'length') {
    const posts = section.posts?.map((post) => ({ ...post, z: post.z + change / 2 }));
    return { ...section, length: section.length + change, posts };
  }
  const eccentricity = (section.offset ?? 0) - (guide.offset ?? 0);
  const flush = Math.abs(eccentricity) > 0.499999 * (guide.width - section.width);
  const shift = flush ? (-Math.sign(eccentricity) * change) / 2 : 0;
  const posts = section.posts?.map((post) => ({ ...post, x: post.x - shift }));
  return { ...section, width: section.width + change, offset: (section.offset ?? 0) + shift, posts };
}

/** The secant method, keeping the best trial: the error jumps a little wherever a row gains a via. */
function closestTrial<T extends { error: number }>(
  trial: (change: number) => T,
  step: number,
  reach: number[],
): T {
  let [previous, change] = [0, step];
  let last = trial(0);
  let best = last;
  for (let i = 0; i < MOST_STEPS && Math.abs(best.error) > CLOSE_ENOUGH; i++) {
    change = Math.min(Math.max(change, reach[0]), reach[1]);
    if (change === previous) break;
    const next = trial(change);
    if (Math.abs(next.error) < Math.abs(best.error)) best = next;
    const slope = (next.error - last.error) / (change - previous);
    if (!slope) break;
    [previous, change, last] = [change, change - next.error / slope, next];
  }
  return best;
}

interface Match {
  readonly section: Section;
  /** What to add to the sections before and after, at the side that meets it. */
  readonly growth: readonly number[];
}

function matchOne(
  design: Design,
  { section, guides: [before, after] }: Obstacle,
  frequency: number,
  convert: Convert,
): Match | undefined {
  const knob = knobOf(before, section, after);
  const constants = mediumConstants(mediumOf(design, section))(frequency);
  const gammas = [before, after].map(({ width }) => propagationConstant(constants, width, frequency));
  if (!knob || gammas.some(({ re, im }) => im <= re)) return undefined;
  const lead = ({ width, offset, medium }: Section): Section => ({ width, offset, medium, length: width });
  // Variables, tolerances, windows and ports name sections that an obstacle alone does not have.
  const alone = (obstacle: Section): Design => ({
    ...design,
    variables: undefined,
    tolerances: undefined,
    windows: undefined,
    ports: undefined,
    mask: undefined,
    sections: [lead(before), obstacle, lead(after)],
  });
  const solid = scatteringOf(alone(section), frequency);
  const guide = before.width < after.width ? before : after;
  const room = knob === 'width' ? 0.9 * (guide.width - section.width) : section.length + guide.width / 2;
  const best = closestTrial(
    (change) => {
      const candidate = resized(section, knob, change, guide);
      const { coupling, reflections } = scatteringOf(convert(alone(candidate)), frequency);
      return { candidate, reflections, error: coupling - solid.coupling };
    },
    0.01 * guide.width,
    [section.posts?.length ? 0 : -0.8 * section[knob], room],
  );
  const growth = gammas.map(
    ({ im }, i) => cx.arg(cx.div(best.reflections[i], solid.reflections[i])) / (2 * im),
  );
  return { section: best.candidate, growth };
}

type Convert = (solid: Design) => Design;

/**
 * A solid-wall design, distorted so that `convert` makes of it a via layout with the original's response.
 * `matched` lists the sides of sections whose phase is now right, as `2 +x`.
 */
export function matchObstacles(
  design: Design,
  frequency: number,
  convert: Convert,
): { design: Design; matched: Set<string> } {
  const solved = new Map<string, Match | undefined>();
  const matched = new Set<string>();
  let distorted = design;
  for (const obstacle of obstaclesOf(design)) {
    const { section, guides, faces } = obstacle;
    const key = JSON.stringify([
      section,
      guides.map((guide) => [guide.width, guide.offset, knobOf(guide, section, guide)]),
    ]);
    if (!solved.has(key)) solved.set(key, matchOne(design, obstacle, frequency, convert));
    const match = solved.get(key);
    if (!match) continue;
    distorted = withObstacle(distorted, obstacle, match.section);
    faces.forEach(({ index, side }, i) => {
      distorted = grownAt(distorted, index, side, match.growth[i]);
      matched.add(`${index} ${side}`);
    });
  }
  return { design: distorted, matched };
}
