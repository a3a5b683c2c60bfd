/** The shape of a straight iris filter when it is folded, before any tuning. */
import {
  checkDesign,
  guideDispersion,
  InputError,
  isChain,
  mediumOf,
  withGoalsMoved,
  withSectionsNamed,
  sectionRoles,
  type Design,
  type PathKey,
  type Section,
  type SectionRole,
} from '@castellan/core';
import { toDigits } from '../goals/rounding';
import { isLevel, sized } from '../goals/walls';

/** The side of the first arm that the second lies on. */
export type FoldSide = '+x' | '-x';

/** A cavity and the next, with the irises before, between and after them, counted from the first cavity. */
const FOLD: readonly (readonly [step: number, role: SectionRole])[] = [
  [0, 'cavity'],
  [1, 'iris'],
  [2, 'cavity'],
  [-1, 'iris'],
  [3, 'iris'],
];

/** Keys that change places when a section is turned through a right angle. */
const TURNED_KEYS: Readonly<Record<PathKey, string>> = {
  width: 'length',
  length: 'width',
  x: 'z',
  z: 'x',
  rows: 'columns',
  columns: 'rows',
};

const tidy = (value: number): number => toDigits(value, 12);

function whyNot(design: Design, roles: readonly SectionRole[], at: number): string | undefined {
  const { sections } = design;
  const [step, role] = FOLD.find(([step, role]) => roles[at + step] !== role) ?? [];
  if (step === 0) return 'it is not a cavity; expected a cavity between two irises';
  if (step === 2) return 'no cavity follows its iris; expected another cavity, to lie beside it';
  if (step !== undefined)
    return `sections[${at + step}] is not an ${role}; expected irises on both sides of this cavity and of the next`;
  if (sections[at + 1].length === 0)
    return `its iris, sections[${at + 1}], has no thickness; expected some, as it becomes the wall between the two arms`;
  const stepped = FOLD.map(([each]) => at + each).find(
    (i) => !isLevel(sized(design, sections[i]), sized(design, sections[at])),
  );
  if (stepped !== undefined)
    return `the floor or ceiling steps at sections[${stepped}]; expected one height through both cavities and their irises`;
  const divided = [at, at + 2].find((i) => sections[i].septa?.length);
  return divided === undefined ? undefined : `sections[${divided}] has a septum; expected cavities with none`;
}

/** The sections that a design can be folded at, as far as their neighbours tell. */
export function foldableCavities(design: Design): number[] {
  if (!isChain(design)) return [];
  const roles = sectionRoles(design);
  return [...roles.keys()].filter((at) => !whyNot(design, roles, at));
}

/** The section to fold at: the one asked for, or the one that leaves the arms most alike. Throws if it will not do. */
export function cavityToFold(design: Design, asked?: number): number {
  const { length } = design.sections;
  if (!isChain(design))
    throw new InputError({
      place: '',
      message: 'the design has runs, windows or ports of its own; expected a straight filter to fold',
    });
  const offCentre = (at: number): number => Math.abs(at + 1 - (length - 1) / 2);
  const at = asked ?? foldableCavities(design).sort((a, b) => offCentre(a) - offCentre(b))[0];
  if (at === undefined)
    throw new InputError({
      place: '',
      message:
        'there is nowhere to fold; expected two cavities in a row, each between irises with a thickness',
    });
  if (!(at in design.sections))
    throw new InputError({ place: '', message: `found section ${at}; expected 0 to ${length - 1}` });
  const reason = whyNot(design, sectionRoles(design), at);
  if (reason) throw new InputError({ place: `sections[${at}]`, message: `cannot fold here: ${reason}` });
  return at;
}

/**
 * From a cavity's middle to the crest of its field that is nearest an end. A side iris couples most there, and not at
 * all at a null, which is where the middle of a TE102 cavity is.
 */
function crestOffset(design: Design, cavity: Section, frequency: number): number {
  const [beta] = guideDispersion(mediumOf(design, cavity), cavity.width, [frequency]).beta;
  // Its irises make a cavity shorter than its half wavelengths, by less than one.
  const halfWaves = Math.max(Math.ceil((Math.abs(beta) * cavity.length) / Math.PI - 0.25), 1);
  return toDigits((cavity.length / 2) * (1 - 1 / halfWaves), 3);
}

function withOffset<Part extends { readonly offset?: number }>(part: Part, offset: number): Part {
  const moved: Part & { offset?: number } = { ...part, offset: tidy(offset) };
  if (offset === 0) delete moved.offset;
  return moved;
}

/** The same cavity, in the axes of a run that enters it by a side wall. */
function enteredSideways(cavity: Section, sign: number): Section {
  const { width, length, posts, lattice } = cavity;
  return {
    ...cavity,
    width: length,
    length: width,
    ...(posts && {
      posts: posts.map(({ x, z, radius }) => ({
        x: tidy(sign * (z - length / 2)),
        z: tidy(width / 2 - sign * x),
        radius,
      })),
    }),
    ...(lattice && { lattice: { ...lattice, rows: lattice.columns, columns: lattice.rows } }),
  };
}

/**
 * The cavity's next iris leaves by its side, the next cavity lies beside it, and the rest runs back. Sections keep
 * their indices. `frequency` is that of the passband. Throws if the arms would run into each other.
 */
export function foldedLayout(straight: Design, at: number, side: FoldSide, frequency: number): Design {
  const named = withSectionsNamed(straight, [at, at + 2]);
  const [first, iris, second, next, ...rest] = named.sections.slice(at);
  const sign = side === '+x' ? 1 : -1;
  const onReturnAxis = (section: Section): Section =>
    withOffset(section, (section.offset ?? 0) - (second.offset ?? 0));
  const leaving = ({ name }: Section, offset = 0): Section['from'] =>
    withOffset({ section: name!, side, offset }, offset);
  const sections = [
    ...named.sections.slice(0, at + 1),
    { from: leaving(first, crestOffset(straight, first, frequency)), ...withOffset(iris, 0) },
    withOffset(enteredSideways(second, sign), sign * crestOffset(straight, second, frequency)),
    { from: leaving(second), ...onReturnAxis(next) },
    ...rest.map(onReturnAxis),
  ];
  const folded = withGoalsMoved(straight, { ...named, sections }, (keys) =>
    keys[0] === 'sections' && keys[1] === at + 2 ? keys.map((key) => TURNED_KEYS[key] ?? key) : keys,
  );
  const problems = checkDesign(folded);
  if (problems.length === 0) return folded;
  throw new InputError(
    problems.map(({ place, message }) => ({ place, message: `when folded at sections[${at}], ${message}` })),
  );
}
