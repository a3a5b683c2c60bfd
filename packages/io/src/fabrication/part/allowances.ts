/** From finished dimensions to the ones to cut. Steps are undone last first: plating and etching, then firing. */
import type { Outline, Region, SectionSpan } from '@castellan/core';
import type { ExportOptions, Process } from '../options';
import type { Allowances } from './part';
import { beforePlating, regionsBeforePlating } from './plating';
import { passagesWithin, reliefOf, type Relief } from './relief';
import type { Ruler } from './ruler';
import { enlargement, mapRegions, movedLoop, movedOutline } from './transform';

export const NO_ALLOWANCES: Allowances = { planScale: 1, heightScale: 1, plating: 0, etch: 0 };

export function allowancesOf(options: ExportOptions): Allowances {
  const { shrinkage = 0, thicknessShrinkage = shrinkage, plating = 0, etch = 0 } = options;
  return { planScale: 100 / (100 - shrinkage), heightScale: 100 / (100 - thicknessShrinkage), plating, etch };
}

export function hasAllowance({ planScale, heightScale, plating, etch }: Allowances): boolean {
  return planScale !== 1 || heightScale !== 1 || plating > 0 || etch > 0;
}

/** Heights are given from a face that is really cut: the floor of the first section that has a length. */
function withHeightsAsCut(plan: Outline, scale: number): Outline {
  const [datum] = plan.spans.find(({ loops }) => loops.length)!.rise;
  const scaled = (span: SectionSpan): SectionSpan => ({
    ...span,
    rise: [(span.rise[0] - datum) * scale, (span.rise[1] - datum) * scale],
  });
  return {
    ...plan,
    height: plan.height * scale,
    spans: plan.spans.map(scaled),
    windows: plan.windows.map(scaled),
  };
}

/** Plating on a dielectric grows away from the field, so only a metal housing is cut larger for it. */
export function asCut(
  finished: Outline,
  process: Process,
  allowances: Allowances,
  ruler: Ruler,
): { plan: Outline; reliefs: Relief[] } {
  const coated = process === 'milled' && (allowances.plating > 0 || allowances.etch > 0);
  const enlarged = enlargement(allowances.planScale);
  const fired = coated ? beforePlating(finished, allowances, ruler) : finished;
  const plan = withHeightsAsCut(movedOutline(fired, enlarged), allowances.heightScale);
  const regionsAsCut = (regions: readonly Region[]): Region[] =>
    mapRegions(coated ? regionsBeforePlating(finished, regions, allowances, ruler) : regions, (loop) =>
      movedLoop(loop, enlarged),
    );
  const cut = [...plan.spans, ...plan.windows];
  const passages = [...finished.spans, ...finished.windows].flatMap(({ loops }, i) =>
    loops.map((loop) => ({ loop, rise: cut[i].rise })),
  );
  // A pocket that septa seal off from every port holds no field, and is left solid.
  const reliefs = finished.regions
    .filter(({ boundary }) => boundary.some(({ port }) => port))
    .map((region) =>
      reliefOf(
        region,
        finished.regions.length === 1 ? passages : passagesWithin(region, passages),
        plan.posts,
        regionsAsCut,
      ),
    );
  return { plan, reliefs };
}
