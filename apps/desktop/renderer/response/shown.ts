/** Which S-parameters each display draws. */
import { isReflection, portCount, sParameters, type Display, type SParameter } from '@castellan/core';
import { useDocument } from '../state/document';
import { changeView, savedView, useSavedView } from '../state/savedView';

export const usePortCount = (): number => useDocument(({ design }) => portCount(design));

export const showsReflections = (display: Display): boolean => display === 'vswr' || display === 'smith';

export const offeredBy = (display: Display, ports: number): SParameter[] =>
  sParameters(ports).filter((name) => isReflection(name) || !showsReflections(display));

/** What comes of driving port 1. */
export function usualFor(display: Display, ports: number): SParameter[] {
  const driven = sParameters(ports).slice(0, ports);
  if (showsReflections(display)) return ['S11'];
  return display === 'magnitude' || ports === 1 ? driven : driven.slice(1);
}

export function useShown(display: Display): SParameter[] {
  const ports = usePortCount();
  const mask = useDocument(({ design }) => design.mask) ?? [];
  const limited = display === 'magnitude' ? mask.map(({ parameter }) => parameter) : [];
  const chosen = useSavedView('parameters')?.[display] ?? [...usualFor(display, ports), ...limited];
  const shown = offeredBy(display, ports).filter((name) => chosen.includes(name));
  return shown.length > 0 ? shown : ['S11'];
}

export function setShown(display: Display, shown: readonly SParameter[]): void {
  changeView({ parameters: { ...savedView().parameters, [display]: shown } });
}
