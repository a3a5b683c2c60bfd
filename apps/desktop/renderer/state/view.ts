/** How the design is being looked at. None of this is saved with it: savedView.ts has what is. */
import { DEFAULT_TOLERANCE, portCount } from '@castellan/core';
import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import type { WindowState } from '../../shared/host';
import type { Wall } from '../editor/walls';
import { useDocument } from './document';

export type Workspace =
  'start' | 'specify' | 'structure' | 'materials' | 'optimise' | 'yield' | 'measure' | 'studies';

/** A section, perhaps with one of its posts or a place on one of its walls; or else a window. */
export interface Selection {
  readonly section?: number;
  readonly post?: number;
  readonly wall?: Wall;
  readonly window?: number;
}

export interface ViewState {
  readonly workspace: Workspace;
  readonly dialog?: 'export' | 'help' | 'frequencies';
  readonly selection?: Selection;
  /** Whether an edit to a section is also made to its mirror image. */
  readonly linkHalves: boolean;
  /** Whether the section table has the columns for heights even though no section has one. */
  readonly showHeights: boolean;
  readonly activeMarker: number;
  readonly tolerance: number;
  readonly highestPortMode: number;
  /** The return loss in dB that bounds the matched band. None means a VSWR of 2. */
  readonly matchLevel?: number;
  /** Watts */
  readonly power: number;
  readonly drivenPort: number;
}

const FOR_A_NEW_DESIGN = { selection: undefined, showHeights: false, activeMarker: 0 };

export const useView = create<ViewState>(() => ({
  ...FOR_A_NEW_DESIGN,
  workspace: 'start',
  linkHalves: false,
  tolerance: DEFAULT_TOLERANCE,
  highestPortMode: 1,
  power: 1,
  drivenPort: 1,
}));

export const setView = (change: Partial<ViewState>): void => useView.setState(change);

useDocument.subscribe(({ generation, design }, before) => {
  const { selection: { section = -1, window = -1 } = {}, drivenPort } = useView.getState();
  if (drivenPort > portCount(design)) setView({ drivenPort: 1 });
  if (generation !== before.generation) setView(FOR_A_NEW_DESIGN);
  else if (section >= design.sections.length || window >= (design.windows?.length ?? 0))
    setView({ selection: undefined });
});

export interface Preferences {
  readonly theme: WindowState['theme'];
  readonly projection: '3d' | 'plan' | 'side';
  readonly showField: boolean;
  /** The share of the middle column's height that the upper pane takes. */
  readonly split: number;
  /** The columns on either side of the plots. */
  readonly showPanel: boolean;
  readonly showResults: boolean;
}

/** These outlast the window. */
export const usePreferences = create<Preferences>()(
  persist(
    (): Preferences => ({
      theme: 'system',
      projection: '3d',
      showField: true,
      split: 0.42,
      showPanel: true,
      showResults: true,
    }),
    {
      name: 'preferences',
    },
  ),
);

// Whoever goes to a workspace wants its controls.
useView.subscribe(({ workspace }, before) => {
  if (workspace !== before.workspace) usePreferences.setState({ showPanel: true });
});
