/** The markers. Each stays at its frequency until the user moves it. */
import { LIMITS, isSwept, type Marker } from '@castellan/core';
import { create } from 'zustand';
import type { Markers } from '../plot/trace';
import type { Solved } from '../work/tasks/solve';
import { useDocument } from './document';
import { announce } from './messages';
import { changeView, savedView, useSavedView } from './savedView';
import { setView, useView } from './view';

/** Where the first marker of a design that has none of its own was put. */
const useHome = create<{ readonly frequency?: number }>(() => ({}));

export const TOO_MANY_MARKERS = `A design holds at most ${LIMITS.markers} markers.`;

/** The passband's centre, or else the middle of the sweep. */
export function middleOf({ simulation: { frequencies }, figures }: Solved): number {
  return Number((figures.centre ?? (frequencies[0] + frequencies.at(-1)!) / 2).toPrecision(6));
}

/** Finds that first marker a place, unless it has one within the sweep. */
export function findHome(solved: Solved): void {
  const { frequency } = useHome.getState();
  if (frequency === undefined || !isSwept(solved.simulation.frequencies, frequency))
    useHome.setState({ frequency: middleOf(solved) });
}

export const forgetHome = (): void => useHome.setState({ frequency: undefined });

useDocument.subscribe(({ generation }, before) => generation !== before.generation && forgetHome());

const listOf = (own: readonly Marker[] | undefined, home: number | undefined): readonly Marker[] =>
  own ?? (home === undefined ? [] : [{ frequency: home }]);

const currentMarkers = (): readonly Marker[] => listOf(savedView().markers, useHome.getState().frequency);

export const useMarkerList = (): readonly Marker[] => listOf(useSavedView('markers'), useHome().frequency);

/** Changes a marker and makes it the active one, or gives the reason why not. An index past the end adds one. */
export function setMarker(index: number, change: Partial<Marker>): string | undefined {
  const markers = currentMarkers();
  if (index >= LIMITS.markers) return TOO_MANY_MARKERS;
  const refusal = changeView({ markers: markers.toSpliced(index, 1, { ...markers[index], ...change }) });
  if (!refusal) setView({ activeMarker: Math.min(index, markers.length) });
  return refusal;
}

/** Markers that were read against it become plain ones. */
export function removeMarker(index: number): void {
  const renumbered = ({ relativeTo, ...marker }: Marker): Marker =>
    relativeTo === undefined || relativeTo === index + 1
      ? marker
      : { ...marker, relativeTo: relativeTo - Number(relativeTo > index + 1) };
  changeView({ markers: currentMarkers().toSpliced(index, 1).map(renumbered) });
  setView({ activeMarker: 0 });
}

/** The active marker's frequency, or with no marker, where the first one was. */
export const markedFrequency = (): number | undefined =>
  savedView().markers?.[useView.getState().activeMarker]?.frequency ?? useHome.getState().frequency;

export function useMarkedFrequency(): number | undefined {
  const active = useView((view) => view.activeMarker);
  const home = useHome().frequency;
  return useDocument(({ annotations }) => annotations.view?.markers?.[active]?.frequency) ?? home;
}

export function useMarkers(): Markers {
  return {
    positions: useMarkerList().map(({ frequency }) => frequency),
    active: useView((view) => view.activeMarker),
    select: (index) => setView({ activeMarker: index }),
    place(index, position) {
      // A pixel is worth no more digits than these.
      const refusal = setMarker(index, { frequency: Number(position.toPrecision(9)) });
      if (refusal) announce(refusal);
    },
    remember() {
      const [{ markers }, { activeMarker }] = [savedView(), useView.getState()];
      return () => {
        changeView({ markers });
        setView({ activeMarker });
      };
    },
  };
}
