/** What each number in a design measures and may be. Unit conversion, parameters and range checks all read this. */
import type { Design, Medium } from './design';
import type { PathKey } from './paths';
import { unitsOf, type Conversion, type Quantity, type Units } from './units';

export type Sign = 'positive' | 'non-negative' | 'any';

export interface NumberRule {
  readonly quantity: Quantity;
  readonly sign: Sign;
  /** The value that an omitted key stands for. */
  readonly fallback?: number;
  /** A count, which has no values between one and the next. */
  readonly whole?: boolean;
}

/** A place in a design: a number, an object with fixed `keys`, a list of `items`, or a table of `named` entries. */
export interface Shape {
  readonly number?: NumberRule;
  readonly keys?: Readonly<Record<string, Shape>>;
  readonly items?: Shape;
  readonly named?: Shape;
}

function number(quantity: Quantity, sign: Sign, fallback?: number): Shape {
  return { number: { quantity, sign, fallback } };
}

const size = number('length', 'positive');
const position = number('length', 'any');
const offset = number('length', 'any', 0);
const frequency = number('frequency', 'positive');
const damping = number('frequency', 'non-negative', 0);
const angle = number('angle', 'any', 0);
const ratio = number('dimensionless', 'positive');

const count: Shape = { number: { quantity: 'dimensionless', sign: 'positive', whole: true } };

const MEDIUM: Shape = {
  keys: {
    permittivity: {
      ...number('dimensionless', 'positive', 1),
      keys: { ordinary: ratio, extraordinary: ratio, x: ratio, y: ratio, z: ratio },
    },
    rotation: { keys: { alpha: angle, beta: angle, psi: angle } },
    lossTangent: number('dimensionless', 'non-negative', 0),
    wires: { keys: { radius: size, spacing: size, damping } },
    splitRings: { keys: { resonance: frequency, plasma: frequency, damping } },
  },
};

const SECTION: Shape = {
  keys: {
    from: { keys: { offset } },
    width: size,
    length: number('length', 'non-negative'),
    offset,
    height: size,
    offsetY: offset,
    posts: { items: { keys: { x: position, z: position, radius: size } } },
    lattice: { keys: { radius: size, spacing: size, rows: count, columns: count } },
    septa: { items: { keys: { x: position, thickness: size } } },
  },
};

/** The dimensions and material values, which are the design's parameters. */
export const STRUCTURE: Shape = {
  keys: {
    height: size,
    wallConductivity: number('conductivity', 'positive'),
    surfaceRoughness: number('length', 'non-negative', 0),
    cornerRadius: number('length', 'non-negative', 0),
    media: { named: MEDIUM },
    sections: { items: SECTION, named: SECTION },
    windows: { items: { keys: { width: size, offset } } },
  },
};

/** Every number whose quantity is fixed. Variables and tolerances take that of their parameter. */
export const DESIGN: Shape = {
  keys: {
    ...STRUCTURE.keys,
    sweep: { keys: { start: frequency, stop: frequency, frequencies: { items: frequency } } },
    mask: { items: { keys: { start: frequency, stop: frequency } } },
    measurements: {
      items: {
        keys: {
          portExtension: { items: position },
          connections: { items: { keys: { extension: position } } },
        },
      },
    },
  },
};

/** A saved view's numbers have units too, but checks of their own. */
const WITH_VIEW: Shape = {
  keys: {
    ...DESIGN.keys,
    view: {
      keys: {
        axes: { keys: { frequency: { keys: { min: frequency, max: frequency } } } },
        markers: { items: { keys: { frequency } } },
        memories: { items: { keys: { frequencies: { items: frequency } } } },
      },
    },
  },
};

export function shapeAt(shape: Shape, key: PathKey): Shape | undefined {
  if (typeof key === 'number') return shape.items;
  return shape.named ?? (shape.keys && Object.hasOwn(shape.keys, key) ? shape.keys[key] : undefined);
}

/** Calls `visit` for each number that is present. It must copy `keys` to keep them. */
export function visitNumbers(
  shape: Shape,
  value: unknown,
  visit: (value: number, rule: NumberRule, keys: readonly PathKey[]) => void,
  keys: PathKey[] = [],
): void {
  if (typeof value !== 'object' || value === null) {
    if (shape.number && value !== undefined) visit(value as number, shape.number, keys);
    return;
  }
  const node = value as Record<PathKey, unknown>;
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    const inner = shapeAt(shape, key);
    if (!inner) continue;
    keys.push(key);
    visitNumbers(inner, node[key], visit, keys);
    keys.pop();
  }
}

function convertNumbers(
  shape: Shape | undefined,
  value: unknown,
  units: Units,
  convert: Conversion,
): unknown {
  if (typeof value === 'number' && shape?.number) return convert(value, shape.number.quantity, units);
  if (!shape || typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => convertNumbers(shape.items, item, units, convert));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [
      key,
      convertNumbers(shapeAt(shape, key), item, units, convert),
    ]),
  );
}

/** A copy with `toSI` or `fromSI` applied to each number. */
export function convertMedium(medium: Medium, units: Units, convert: Conversion): Medium {
  return convertNumbers(MEDIUM, medium, units, convert) as Medium;
}

/** The same for a design, apart from its variables, tolerances and specification. */
export function convertFixedQuantities(design: Design, convert: Conversion): Design {
  return convertNumbers(WITH_VIEW, design, unitsOf(design), convert) as Design;
}
