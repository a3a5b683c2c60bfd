/** From finished dimensions to the ones to cut. Steps are undone last first: plating and etching, then firing. */
import type { Outline } from '@castellan/core';
import type { ExportOptions, Process } from '../options';
import type { Allowances } from './part';
import { beforePlating } from './plating';
import type { Ruler } from './ruler';
import { enlargement, movedOutline } from './transform';

export const NO_ALLOWANCES: Allowances = { planScale: 1, heightScale: 1, plating: 0, etch: 0 };

export function allowancesOf(options: ExportOptions): Allowances {
  const { shrinkage = 0, thicknessShrinkage = shrinkage, plating = 0, etch = 0 } = options;
  return { planScale: 100 / (100 - shrinkage), heightScale: 100 / (100 - thicknessShrinkage), plating, etch };
}

export function hasAllowance({ planScale, heightScale, plating, etch }: Allowances): boolean {
  return planScale !== 1 || heightScale !== 1 || plating > 0 || etch > 0;
}

/** Plating on a dielectric grows away from the field, so only a metal housing is cut larger for it. */
export function asCut(plan: Outline, process: Process, allowances: Allowances, ruler: Ruler): Outline {
  const coated = process === 'milled' && (allowances.plating > 0 || allowances.etch > 0);
  const fired = coated ? beforePlating(plan, allowances, ruler) : plan;
  return {
    ...movedOutline(fired, enlargement(allowances.planScale)),
    height: fired.height * allowances.heightScale,
  };
}
