import {
  formatFrequency,
  sweepFrequencies,
  unitsOf,
  type Design,
  type PartialNetwork,
} from '@castellan/core';
import {
  DEFAULT_ADAPTER_RETURN_LOSS,
  fittedChanges,
  haveSameParts,
  openChanges,
  withChanges,
  type FitCause,
  type FitOptions,
  type FitResult,
  type FittedChange,
} from '@castellan/synthesis';
import { create } from 'zustand';
import { currentDesign, useDocument } from '../../state/document';
import { act } from '../../state/editing';
import { runJob } from '../../state/jobs';
import { announce, notifyOfDesign } from '../../state/messages';
import { forSolver, withMeasurementsOf } from '../../state/response';
import { useView } from '../../state/view';
import { decibelText, inWindowTerms, sentence, signed, significant } from '../../ui/format';
import { workers } from '../../work/pool';
import { useMeasurements } from './measurements';
import { subjectOf } from './subject';

export interface FitSettings {
  /** With none, the fit finds the causes that the data call for. */
  readonly vary: readonly FitCause[];
  readonly start?: number;
  readonly stop?: number;
  readonly plusMinus?: number;
  readonly adapterReturnLoss: number;
}

export interface Fitted {
  /** The design that was fitted, and what the fit made of it. */
  readonly drawn: Design;
  readonly built: Design;
  readonly changes: readonly FittedChange[];
  /** None if the fit was stopped. */
  readonly result?: FitResult;
  /** What it was asked, and of which measurement. */
  readonly request: string;
  readonly chosen?: string;
  /** `drawn` with nothing changed but the fitted values, once they have been applied. */
  readonly applied?: Design;
}

interface FitState {
  readonly settings: FitSettings;
  readonly fitted?: Fitted;
  /** Why `fitted` no longer answers for what is on screen. */
  readonly stale?: string;
  readonly pane: 'difference' | 'fit';
}

const FRESH: FitSettings = { vary: [], adapterReturnLoss: DEFAULT_ADAPTER_RETURN_LOSS };

export const useFit = create<FitState>(() => ({ settings: FRESH, pane: 'difference' }));

export const setFitSettings = (change: Partial<FitSettings>): void =>
  useFit.setState(({ settings }) => ({ settings: { ...settings, ...change } }));

export const clearFit = (): void => useFit.setState({ fitted: undefined, pane: 'difference' });

function currentOptions(): FitOptions {
  const { vary, start = 0, stop = Infinity, plusMinus, adapterReturnLoss } = useFit.getState().settings;
  const { tolerance } = useView.getState();
  return {
    vary: vary.length ? vary : undefined,
    band: { start, stop },
    plusMinus,
    adapterReturnLoss,
    tolerance,
  };
}

const subjectName = (): string | undefined => subjectOf(useMeasurements.getState())?.name;

function whyStale({ drawn, applied, request, chosen }: Fitted): string | undefined {
  if (![drawn, applied].includes(currentDesign())) return 'The design has changed since this fit.';
  if (chosen !== subjectName()) return 'This is the fit of another measurement.';
  return request === JSON.stringify(currentOptions()) ? undefined : 'The fit’s settings have changed.';
}

/** A stale fit's curves come off the plot, where they could not be told from current ones. */
function keepMarked(): void {
  const { fitted, stale: before } = useFit.getState();
  const stale = fitted && whyStale(fitted);
  if (stale !== before) useFit.setState({ stale });
  const curves = stale ? undefined : fitted?.result?.response;
  if (curves !== useMeasurements.getState().fitted) useMeasurements.setState({ fitted: curves });
}

useDocument.subscribe(({ generation, design }, before) => {
  if (generation !== before.generation) useFit.setState({ settings: FRESH });
  if (generation !== before.generation || design.measurements !== before.design.measurements) clearFit();
});
for (const store of [useDocument, useFit, useMeasurements, useView]) store.subscribe(keepMarked);

/** Why a measurement has nothing to say about the design, if its frequencies are the reason. */
export function whyOutOfBand(
  design: Design,
  { frequencies }: PartialNetwork,
  settings: FitSettings,
): string | false {
  const { start = 0, stop = Infinity } = settings;
  const swept = sweepFrequencies(design.sweep);
  const [low, high] = [frequencies[0], frequencies.at(-1)!];
  const span = [low, high].map((hertz) => formatFrequency(hertz, unitsOf(design), 4)).join(' to ');
  if (high < swept[0] || low > swept.at(-1)!)
    return `The measurement, ${span}, is outside the design’s sweep.`;
  const holdsAny = frequencies.some((hertz) => hertz >= start && hertz <= stop);
  return !holdsAny && `The band to fit holds none of the measurement, ${span}.`;
}

export async function fit(measurement: PartialNetwork): Promise<void> {
  const [drawn, options, chosen] = [currentDesign(), currentOptions(), subjectName()];
  let best: Design | undefined;
  clearFit();
  const outcome = await runJob('Fit', ({ signal, report }) =>
    workers.run('fitSteps', [forSolver(drawn), measurement, options], {
      signal,
      onProgress({ stage, design, residual }) {
        best = design;
        report({ text: `${sentence(stage)}: residual ${significant(residual, 3)}`, preview: design });
      },
    }),
  );
  if (!outcome) return;
  const result = outcome === 'stopped' ? undefined : outcome;
  const built = result?.design ?? best ?? drawn;
  const changes = fittedChanges(drawn, built);
  if (!result && !changes.length) return announce('The fit was stopped before it had any values.');
  const request = JSON.stringify(options);
  useFit.setState({ fitted: { drawn, built, changes, result, request, chosen }, pane: 'fit' });
}

export function whyNotApplied({ drawn, changes, applied }: Fitted, design: Design): string | false {
  if (!changes.length) return 'The fit changed no value.';
  // An edit shares the sections that it leaves alone, which shows one that has moved.
  const hasMoved = (source: Design = drawn): boolean =>
    design.sections.some((section, i) => section !== source.sections[i] && source.sections.includes(section));
  if (!haveSameParts(drawn, design) || hasMoved() || hasMoved(applied))
    return 'The design has other parts now.';
  if (openChanges(design, changes).length) return false;
  return design === applied ? 'Applied.' : 'Each fitted value has been applied or edited.';
}

export function applyFit(fitted: Fitted): void {
  const before = currentDesign();
  const open = openChanges(before, fitted.changes);
  if (!act((design) => withChanges(design, open))) return;
  if (before === fitted.drawn) useFit.setState({ fitted: { ...fitted, applied: currentDesign() } });
  const kept = open.length < fitted.changes.length;
  announce(`The design now holds the fitted values${kept ? ', but for those edited since' : ''}.`);
}

export function whyNotCorrected({ result, changes }: Fitted, stale?: string): string | false {
  if (!result) return 'A correction needs a finished fit.';
  if (result.quality === 'poor') return 'A poor fit cannot guide a build.';
  if (stale) return 'Fit again first.';
  return !changes.length && 'There is nothing to correct.';
}

/** Replaces the design by the dimensions to draw, so that a build that strays as this one did meets the mask. */
export async function correctForNextBuild({ drawn, built }: Fitted): Promise<void> {
  const result = await runJob('Correction', ({ signal, report }) =>
    workers.run('resynthesisSteps', [forSolver(drawn), built], {
      signal,
      onProgress: ({ stage, margin }) => report({ text: `${stage}: margin ${signed(decibelText(margin))}` }),
    }),
  );
  if (!result || result === 'stopped' || !act((design) => withMeasurementsOf(design, result.design))) return;
  const margin = `a margin of ${signed(decibelText(result.margin))}`;
  const outlook =
    result.assured || !result.met
      ? `A build that strays as this one did is expected to ${result.met ? 'meet' : 'miss'} the mask, with ${margin}.`
      : `With just the errors that the fit found, a build would have ${margin}.`;
  notifyOfDesign(result.assured ? 'good' : 'warning', 'The design now holds the dimensions to draw', [
    `${outlook} The plot shows the drawing, without that stray.`,
    ...result.warnings.map(inWindowTerms),
  ]);
}
