/** Permittivity, loss tangent and wall conductivity as unknowns. */
import { formatPath, hostPermittivity, type Design, type Medium, type Permittivity } from '@castellan/core';
import type { Unknown } from './unknown';

/** S/m */
const COPPER = 5.8e7;
/** The search goes this factor above and below the design's permittivity. */
const PERMITTIVITY_REACH = 12;
/** Beyond this factor in permittivity the material is another one. */
const SAME_MATERIAL = 1.35;
/** A rough, plated or badly joined wall may lose this many times what was expected, and a dielectric likewise. */
const MOST_EXTRA_LOSS = 10;

function usedMedia({ media = {}, sections, windows = [] }: Design): [string, Medium][] {
  return Object.entries(media).filter(([name]) =>
    [...sections, ...windows].some(({ medium }) => medium === name),
  );
}

function withMedium(design: Design, name: string, change: Partial<Medium>): Design {
  return { ...design, media: { ...design.media, [name]: { ...design.media![name], ...change } } };
}

/** How much each principal value counts towards εyy, which is linear in them. */
function sharesOf(medium: Medium): [string, number][] {
  if (typeof medium.permittivity !== 'object') return [];
  const keys = Object.keys(medium.permittivity);
  const only = (key: string): Permittivity =>
    Object.fromEntries(keys.map((k) => [k, Number(k === key)])) as Permittivity;
  return keys.map((key) => [key, hostPermittivity({ ...medium, permittivity: only(key) })]);
}

/** Scales the principal values that the field sees, and leaves the others and the rotation as they are. */
function permittivityGiving(medium: Medium, seen: readonly string[], value: number): Permittivity {
  if (typeof medium.permittivity !== 'object') return value;
  const factor = value / hostPermittivity(medium);
  const entries = Object.entries(medium.permittivity).map(([key, old]) => [
    key,
    seen.includes(key) ? old * factor : old,
  ]);
  return Object.fromEntries(entries) as Permittivity;
}

export function permittivityUnknowns(design: Design): Unknown[] {
  return usedMedia(design).map(([name, medium]) => {
    const start = hostPermittivity(medium);
    const seen = sharesOf(medium).flatMap(([key, share]) => (share > 1e-12 ? [key] : []));
    return {
      cause: 'permittivity',
      label: `permittivity of ${name}`,
      parameter: seen.length > 1 ? undefined : formatPath(['media', name, 'permittivity', ...seen]),
      quantity: 'dimensionless',
      start,
      // A little below 1, so that noise can scatter a fit of air both ways.
      lower: 0.9 * Math.min(start, Math.max(1, start / PERMITTIVITY_REACH)),
      upper: PERMITTIVITY_REACH * start,
      plausible: [start / SAME_MATERIAL, start * SAME_MATERIAL],
      step: 1e-6 * start,
      spread: start,
      resolution: (value) => 2e-3 * value,
      shifted: (shift) => start * (1 + shift) ** 2,
      apply: (changed, value) =>
        withMedium(changed, name, { permittivity: permittivityGiving(medium, seen, value) }),
    };
  });
}

export function lossTangentUnknowns(design: Design): Unknown[] {
  return usedMedia(design).map(([name, { lossTangent = 0 }]) => ({
    cause: 'lossTangent',
    label: `loss tangent of ${name}`,
    parameter: formatPath(['media', name, 'lossTangent']),
    quantity: 'dimensionless',
    start: lossTangent,
    lower: 0,
    upper: Math.max(2, 2 * lossTangent),
    plausible: [0, Math.max(0.05, MOST_EXTRA_LOSS * lossTangent)],
    step: 1e-6,
    spread: Math.max(0.05, 3 * lossTangent),
    resolution: (value) => 0.1 * value + 1e-6,
    apply: (changed, value) => withMedium(changed, name, { lossTangent: value }),
  }));
}

/** The unknown is the skin depth as a multiple of copper's, in which loss is linear. */
export function conductivityUnknowns({ wallConductivity = COPPER }: Design): Unknown[] {
  const start = Math.sqrt(COPPER / wallConductivity);
  const shown = (depth: number): number => COPPER / depth ** 2;
  return [
    {
      cause: 'wallConductivity',
      label: 'wall conductivity',
      parameter: 'wallConductivity',
      quantity: 'conductivity',
      start,
      lower: Math.min(0.01, start),
      upper: Math.max(100, 2 * start),
      plausible: [0, MOST_EXTRA_LOSS * Math.max(start, 1)],
      step: 1e-3,
      spread: 10 * Math.max(start, 1),
      resolution: (depth) => 0.1 * depth,
      shown,
      apply: (changed, depth) => ({ ...changed, wallConductivity: shown(depth) }),
    },
  ];
}

/** Other principal values of a crystal that a fitted permittivity is nearer to than to the one assumed. */
export function rivalAxis(design: Design, label: string, value: number): [string, number] | undefined {
  const medium = usedMedia(design).find(([name]) => label === `permittivity of ${name}`)?.[1];
  if (typeof medium?.permittivity !== 'object') return undefined;
  const moved = Math.abs(value - hostPermittivity(medium));
  return Object.entries(medium.permittivity).find(([, principal]) => Math.abs(value - principal) < moved / 2);
}
