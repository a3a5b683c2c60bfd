/** A parameter is one dimension or material value, named by its path. Values are SI, and angles degrees. */
import { InputError } from '../errors';
import type { Design } from './design';
import { formatPath, parsePath, type PathKey } from './paths';
import { convertFixedQuantities, shapeAt, STRUCTURE, type NumberRule, type Shape } from './shape';
import { unitsOf, type Conversion, type Quantity } from './units';
import { nearestWord, quoteValue } from './wording';

export interface Parameter {
  readonly path: string;
  readonly quantity: Quantity;
  readonly value: number;
  /** Whether the design leaves the key out, so that `value` is the default. */
  readonly omitted: boolean;
}

type Node = Readonly<Record<PathKey, unknown>>;

function child(node: unknown, key: PathKey): unknown {
  return typeof node === 'object' && node && Object.hasOwn(node, key) ? (node as Node)[key] : undefined;
}

function resolve(path: string): { keys: PathKey[]; rule: NumberRule } | undefined {
  const keys = parsePath(path) ?? [];
  const rule = keys.reduce<Shape | undefined>(
    (shape, key) => shape && shapeAt(shape, key),
    STRUCTURE,
  )?.number;
  return rule && { keys, rule };
}

/** The keys with a section's name, as in `sections.c1.width`, turned into its index. An unknown name becomes −1. */
function indexed({ sections }: Design, keys: readonly PathKey[]): readonly PathKey[] {
  if (keys[0] !== 'sections' || typeof keys[1] !== 'string') return keys;
  return keys.with(
    1,
    sections.findIndex(({ name }) => name === keys[1]),
  );
}

/** The path as `listParameters` spells it, so that two paths to one value are equal. One that names nothing is kept. */
export function canonicalPath(design: Design, path: string): string {
  return findParameter(design, path) === undefined ? path : formatPath(indexed(design, parsePath(path)!));
}

/** The path with its section's name in place of its index, if the section has one. */
export function namedPath({ sections }: Design, path: string): string {
  const keys = parsePath(path) ?? [];
  const name = keys[0] === 'sections' && typeof keys[1] === 'number' ? sections[keys[1]]?.name : undefined;
  return name === undefined ? path : formatPath(keys.with(1, name));
}

/** A rotation is the only object that may be left out and still have values. */
const hasDefaults = (key?: PathKey): boolean => key === 'rotation';

/** What an omitted key stands for. A section's height is the design's. */
function fallbackOf(design: Design, keys: readonly PathKey[], rule: NumberRule): number | undefined {
  return keys.length === 3 && keys[2] === 'height' ? design.height : rule.fallback;
}

/** The parameter's value or default, or undefined if the design has no such parameter. */
export function findParameter(design: Design, path: string): number | undefined {
  const resolved = resolve(path);
  if (!resolved) return undefined;
  let node: unknown = design;
  for (const [depth, key] of indexed(design, resolved.keys).entries()) {
    if (typeof node !== 'object') return undefined;
    node = child(node, key) ?? (depth === 2 && hasDefaults(key) ? {} : undefined);
  }
  if (typeof node === 'object') return undefined;
  return (node as number | undefined) ?? fallbackOf(design, resolved.keys, resolved.rule);
}

const VERTICAL: readonly PathKey[] = ['height', 'offsetY'];

/**
 * Every parameter in file order, among them omitted keys that have a default, such as a section's offset.
 * The sections' heights and `offsetY` are listed only if some section has either.
 */
export function listParameters(design: Design): Parameter[] {
  const isFlat = design.sections.every(
    ({ height, offsetY }) => height === undefined && offsetY === undefined,
  );
  const collect = (shape: Shape, node: unknown, keys: PathKey[]): Parameter[] => {
    if (typeof node !== 'object' || node === null) {
      const value = (node as number | undefined) ?? (shape.number && fallbackOf(design, keys, shape.number));
      if (!shape.number || value === undefined) return [];
      if (node === undefined && isFlat && keys.length === 3 && VERTICAL.includes(keys[2])) return [];
      return [
        { path: formatPath(keys), quantity: shape.number.quantity, value, omitted: node === undefined },
      ];
    }
    return [...(Array.isArray(node) ? node.keys() : Object.keys(shape.keys ?? node))].flatMap((key) => {
      const inner = shapeAt(shape, key);
      return inner
        ? collect(inner, child(node, key) ?? (hasDefaults(key) ? {} : undefined), [...keys, key])
        : [];
    });
  };
  return collect(STRUCTURE, design, []);
}

/** Why a path names nothing in the design, and what it may have meant. */
export function describeUnknownParameter(design: Design, path: string): string {
  if (path === 'wallConductivity') return 'the design has perfect metal; give it a wallConductivity first';
  const isByName = typeof parsePath(path)?.[1] === 'string';
  const paths = listParameters(design).map(({ path }) => (isByName ? namedPath(design, path) : path));
  return `${quoteValue(path)} is not a dimension or material value of this design; the nearest is ${nearestWord(path, paths)}`;
}

/** The value at a path such as `sections[1].width` or `sections.c1.length`, or its default. It throws if the design has no such parameter. */
export function getParameter(design: Design, path: string): number {
  const value = findParameter(design, path);
  if (value === undefined)
    throw new InputError({ place: '', message: describeUnknownParameter(design, path) });
  return value;
}

function replaced(node: unknown, keys: readonly PathKey[], depth: number, value: number): unknown {
  if (depth === keys.length) return value;
  const key = keys[depth];
  const inner = replaced(child(node, key), keys, depth + 1, value);
  // Spreading, unlike `with`, is quick on frozen arrays.
  return Array.isArray(node)
    ? Object.assign([...node], { [key]: inner })
    : { ...(node as Node), [key]: inner };
}

/** A copy with one value changed, which shares all the rest. It is not checked: see `checkDesign`. */
export function withParameter(design: Design, path: string, value: number): Design {
  // Perfect metal has no conductivity to get, but may be given one.
  if (path !== 'wallConductivity') getParameter(design, path);
  return replaced(design, indexed(design, parsePath(path)!), 0, value) as Design;
}

/** What the parameter at a path measures. */
export function quantityOf(path: string): Quantity {
  const rule = resolve(path)?.rule;
  if (rule) return rule.quantity;
  const message = `${quoteValue(path)} does not name a dimension or material value, as sections[1].width does`;
  throw new InputError({ place: '', message });
}

/** Whether the parameter at a path is a count, such as a lattice's rows. */
export const isWholeNumber = (path: string): boolean => resolve(path)?.rule.whole === true;

/** A copy with `toSI` or `fromSI` applied to every number, in the design's own units. Its specification has its own. */
export function convertDesign(design: Design, convert: Conversion): Design {
  const units = unitsOf(design);
  // A misnamed parameter passes through, so that `checkDesign` can report it with its place.
  const scaled = (value: number, path: string): number =>
    convert(value, resolve(path)?.rule.quantity ?? 'dimensionless', units);
  const { variables, tolerances } = design;
  return {
    ...convertFixedQuantities(design, convert),
    ...(variables && {
      variables: variables.map((v) => ({
        ...v,
        min: scaled(v.min, v.parameter),
        max: scaled(v.max, v.parameter),
      })),
    }),
    ...(tolerances && {
      tolerances: tolerances.map((t) => ({ ...t, plusMinus: scaled(t.plusMinus, t.parameter) })),
    }),
  };
}
