/** The keys of a design that was made in code. A file's have been checked by its schema. */
import type { Problem } from '../../errors';
import type {
  Design,
  Medium,
  Post,
  Rotation,
  RunStart,
  Section,
  Septum,
  SplitRingMedium,
  WallWindow,
  WireMedium,
} from '../design';
import type { MaskLimit, Tolerance, Variable } from '../goals';
import type { Lattice } from '../lattice';
import { formatPath, type PathKey } from '../paths';
import { nearestWord, quoteValue } from '../wording';
import type { Report } from './report';

/** What a key holds: an object with these `keys`, a `list` of them or a table of `named` ones. Otherwise, anything. */
interface Slot {
  readonly required?: boolean;
  readonly keys?: Keys;
  readonly list?: Keys;
  readonly named?: Keys;
  /** It may be a number in place of the object. */
  readonly orNumber?: boolean;
}

type Keys = Readonly<Record<string, Slot>>;

const [optional, required]: Slot[] = [{}, { required: true }];

/** The compiler holds each table to its type's keys. */
const keysOf = <Type>(keys: Record<keyof Type, Slot>): Keys => keys;

const MEDIUM = keysOf<Medium>({
  permittivity: {
    orNumber: true,
    keys: { ordinary: optional, extraordinary: optional, x: optional, y: optional, z: optional },
  },
  rotation: { keys: keysOf<Rotation>({ alpha: optional, beta: optional, psi: optional }) },
  lossTangent: optional,
  wires: {
    keys: keysOf<WireMedium>({ radius: required, spacing: required, model: optional, damping: optional }),
  },
  splitRings: { keys: keysOf<SplitRingMedium>({ resonance: required, plasma: required, damping: optional }) },
});

const SECTION = keysOf<Section>({
  name: optional,
  from: { keys: keysOf<RunStart>({ section: required, side: required, offset: optional }) },
  width: required,
  length: required,
  offset: optional,
  height: optional,
  offsetY: optional,
  medium: optional,
  posts: { list: keysOf<Post>({ x: required, z: required, radius: required }) },
  lattice: {
    keys: keysOf<Lattice>({ radius: required, spacing: required, rows: required, columns: required }),
  },
  septa: { list: keysOf<Septum>({ x: required, thickness: required }) },
});

/** `format` comes along when a program parses a file's JSON for itself. */
const DESIGN = keysOf<Design & { format: string }>({
  format: optional,
  $schema: optional,
  name: optional,
  description: optional,
  units: { keys: { length: optional, frequency: optional } },
  height: required,
  wallConductivity: optional,
  surfaceRoughness: optional,
  cornerRadius: optional,
  media: { named: MEDIUM },
  sections: { required: true, list: SECTION },
  windows: {
    list: keysOf<WallWindow>({ between: required, width: required, offset: optional, medium: optional }),
  },
  ports: optional,
  sweep: {
    required: true,
    keys: { start: optional, stop: optional, points: optional, frequencies: optional },
  },
  variables: {
    list: keysOf<Variable>({
      parameter: required,
      linked: optional,
      opposed: optional,
      min: required,
      max: required,
    }),
  },
  mask: {
    list: keysOf<MaskLimit>({
      parameter: required,
      start: required,
      stop: required,
      min: optional,
      max: optional,
    }),
  },
  tolerances: {
    list: keysOf<Tolerance>({ parameter: required, plusMinus: required, distribution: optional }),
  },
  measurements: optional,
  specification: optional,
  view: optional,
});

type Node = Readonly<Record<string, unknown>>;
type Fault = (path: readonly PathKey[], message: string) => void;

const isNode = (value: unknown): value is Node =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Calls `visit` on every object of a design, and `fault` wherever something else stands in the place of one. */
function walk(
  value: unknown,
  keys: Keys,
  path: PathKey[],
  visit: (node: Node, keys: Keys, path: readonly PathKey[]) => void,
  fault: Fault,
): void {
  if (!isNode(value)) return fault(path, `found ${quoteValue(value)}; expected an object`);
  visit(value, keys, path);
  const enter = (inner: unknown, innerKeys: Keys, ...steps: PathKey[]): void =>
    walk(inner, innerKeys, [...path, ...steps], visit, fault);
  for (const key in keys) {
    const [slot, inner] = [keys[key], value[key]];
    if (inner === undefined || inner === null) continue;
    if (slot.keys && !(slot.orNumber && !isNode(inner))) enter(inner, slot.keys, key);
    else if (slot.named) for (const [name, item] of Object.entries(inner)) enter(item, slot.named, key, name);
    else if (slot.list && !Array.isArray(inner))
      fault([...path, key], `found ${quoteValue(inner)}; expected a list`);
    else if (slot.list)
      for (const [i, item] of (inner as unknown[]).entries()) enter(item, slot.list, key, i);
  }
}

/** Every later check takes for granted that objects and lists are what they should be, and that nothing is missing. */
export function checkKeys(design: Design, report: Report): void {
  const fault: Fault = (path, message) => report.add(formatPath(path), message);
  const need = (node: Node, key: string, path: readonly PathKey[]): void => {
    if (node[key] === undefined || node[key] === null) fault([...path, key], 'missing');
  };
  walk(
    design,
    DESIGN,
    [],
    (node, keys, path) => {
      for (const key in keys) if (keys[key].required) need(node, key, path);
      if (keys === DESIGN.sweep.keys)
        for (const key of 'frequencies' in node ? ['frequencies'] : ['start', 'stop', 'points'])
          need(node, key, path);
      if (keys === MEDIUM.permittivity.keys)
        for (const key of 'x' in node ? ['x', 'y', 'z'] : ['ordinary', 'extraordinary'])
          need(node, key, path);
    },
    fault,
  );
}

/** Keys that Castellan does not read. They are no error, since a program may keep values of its own in a design. */
export function unknownKeys(design: Design): Problem[] {
  const found = new Map<string, Problem>();
  walk(
    design,
    DESIGN,
    [],
    (node, keys, path) => {
      for (const key of Object.keys(node)) {
        if (Object.hasOwn(keys, key) || node[key] === undefined || found.has(key)) continue;
        const message = `is not a key of a design, and is ignored. The nearest is "${nearestWord(key, Object.keys(keys))}".`;
        found.set(key, { place: formatPath([...path, key]), message });
      }
    },
    () => undefined,
  );
  return [...found.values()];
}
