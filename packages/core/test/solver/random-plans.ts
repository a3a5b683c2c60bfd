import {
  axisOf,
  checkDesign,
  extentOf,
  otherAxis,
  SIDES,
  signOf,
  structureOf,
  turned,
} from '@castellan/core';
import { design } from './support';

/** Sizes come from a coarse grid, so that walls are often flush and openings often meet in a corner. */
const WIDTHS = [6, 10, 14, 20, 20, 20];
const LENGTHS = [1, 2, 6, 14, 20, 20];
const OFFSETS = [0, 0, 0, -3, 3, 5, -7];
const PORT_WIDTH = 20;

function generator(seed) {
  let state = seed;
  const next = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  next();
  return { chance: (share) => next() < share, pick: (list) => list[Math.floor(next() * list.length)] };
}

/** A valid plan, with every section named. Each port has a section to itself. Lossless, and single-mode at its ports. */
export function randomPlan(seed, more = {}) {
  const { chance, pick } = generator(seed * 7919);
  let plan = {
    media: { fill: { permittivity: 1.7 } },
    sections: [
      { name: 'port1', width: PORT_WIDTH, length: 4 },
      { name: 'root', width: 20, length: 20 },
    ],
    windows: [],
    ports: ['port1'],
    sweep: [9.1, 11.3, 13.7],
    ...more,
  };
  const tryOut = (changed) => {
    if (checkDesign(design({ ...plan, ...changed })).length === 0) plan = { ...plan, ...changed };
  };
  const inner = () => pick(plan.sections.filter(({ name }) => !plan.ports.includes(name))).name;
  const start = () => ({ section: inner(), side: pick(SIDES), offset: pick(OFFSETS) });
  // Half of them start as a U, whose arms a window can join.
  if (chance(0.5)) {
    const turn = (section, side) => ({ from: { section, side } });
    const arm = { width: 20, length: pick([14, 20]) };
    const side = pick(['+x', '-x']);
    const bend = [
      { name: 'there', ...arm, ...turn('root', '+z') },
      { name: 'first', width: 20, length: 20 },
      { name: 'link', width: pick([10, 20]), length: pick([1, 6]), ...turn('first', side) },
      { name: 'second', width: 20, length: 20 },
      { name: 'back', ...arm, ...turn('second', side) },
    ];
    tryOut({ sections: [...plan.sections, ...bend] });
  }
  const count = plan.sections.length + 4;
  for (let i = 0; i < 40 && plan.sections.length < count; i++) {
    const [width, length] = [pick(WIDTHS), pick(LENGTHS)];
    const section = { name: `s${i}`, width, length, ...(chance(0.2) && { medium: 'fill' }) };
    if (Math.min(width, length) > 5 && chance(0.25))
      section.posts = [{ x: pick([0, -1, width / 4]), z: length * pick([0.4, 0.5]), radius: pick([0.3, 1]) }];
    tryOut({
      sections: [
        ...plan.sections,
        chance(0.5) ? { ...section, offset: pick(OFFSETS) } : { ...section, from: start() },
      ],
    });
  }
  const ports = pick([1, 2, 2, 3, 4]);
  for (let i = 0; i < 40 && plan.ports.length < ports; i++) {
    const name = `port${plan.ports.length + 1}`;
    const section = { name, from: start(), width: PORT_WIDTH, length: pick([1, 4]) };
    tryOut({ sections: [...plan.sections, section], ports: [...plan.ports, name] });
  }
  for (let i = 0; i < 100 && plan.windows.length < 2; i++)
    tryOut({
      windows: [...plan.windows, { between: [inner(), inner()], width: pick(WIDTHS), offset: pick(OFFSETS) }],
    });
  return design(plan);
}

/**
 * The same shape, described afresh from the port with this index, and mirrored if asked. That turns the whole plan, and
 * each section that is now entered by another side swaps its width and length. The ports keep their order.
 */
export function describedFrom(original, port, isMirrored = false) {
  const { blocks, openings, ports } = structureOf(original);
  const root = blocks[ports[port]];
  const heading = turned(root.heading, '-z');
  const hand = isMirrored ? -1 : 1;
  const component = (vector, direction) => signOf(direction) * vector[axisOf(direction)];
  const centre = ({ zMin, zMax, xMin, xMax }) => ({ z: (zMin + zMax) / 2, x: (xMin + xMax) / 2 });
  const between = (from, to) => ({ z: to.z - from.z, x: to.x - from.x });
  const size = (block, axis) => extentOf(block, axis)[1] - extentOf(block, axis)[0];
  const across = (direction) => turned(direction, isMirrored ? '-x' : '+x');

  const sections = [];
  const visit = (index, direction, from) => {
    const block = blocks[index];
    const { name, medium } = original.sections[index];
    const [length, width] = [size(block, axisOf(direction)), size(block, otherAxis(axisOf(direction)))];
    const posts = block.posts.map((post) => ({
      x: component(between(centre(block), post), across(direction)),
      z: component(between(centre(block), post), direction) + length / 2,
      radius: post.radius,
    }));
    sections.push({ name, medium, width, length, posts, from });
    for (const { axis, blocks: pair } of openings.filter((opening) => opening.blocks.includes(index))) {
      const other = pair[0] === index ? pair[1] : pair[0];
      if (
        blocks[other].kind !== 'section' ||
        sections.some(({ name }) => name === original.sections[other].name)
      )
        continue;
      const onward = `${pair[0] === index ? '+' : '-'}${axis}`;
      const own = SIDES.find((side) => turned(direction, side) === onward);
      const side = axisOf(own) === 'x' ? `${signOf(own) * hand > 0 ? '+' : '-'}x` : own;
      const along = axisOf(own) === 'x' ? direction : across(direction);
      visit(other, onward, {
        section: name,
        side,
        offset: component(between(centre(block), centre(blocks[other])), along),
      });
    }
  };
  visit(root.index, heading);
  const windows = original.windows.map((window, i) => {
    const slides = otherAxis(axisOf(blocks[original.sections.length + i].heading));
    return {
      ...window,
      offset: window.offset * signOf(slides === axisOf(heading) ? heading : across(heading)),
    };
  });
  return { ...original, sections, windows };
}

/** The same plan with each section in a medium of its own, equal to what it had, so that no two are merged. */
export function unmerged(original) {
  const mediumOf = ({ medium }, i) => ({ ...original.media[medium], rotation: { alpha: i } });
  return {
    ...original,
    media: Object.fromEntries(original.sections.map((section, i) => [section.name, mediumOf(section, i)])),
    sections: original.sections.map((section) => ({ ...section, medium: section.name })),
  };
}
