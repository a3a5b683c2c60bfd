import type { ReactElement } from 'react';
import type { Design } from '@castellan/core';
import type { OptimizationOptions, OptimizationResult } from '@castellan/synthesis';
import { Play } from 'lucide-react';
import { create } from 'zustand';
import { JobButton } from '../../shell/JobButton';
import { currentDesign, useDocument } from '../../state/document';
import { act } from '../../state/editing';
import { runJob } from '../../state/jobs';
import { forSolver, withMeasurementsOf } from '../../state/response';
import { Actions, Note, Notes, NumberRow } from '../../ui/form';
import { decibelText, inWindowTerms, signed } from '../../ui/format';
import { positive } from '../../ui/NumberField';
import { Stale } from '../../ui/Stale';
import { workers } from '../../work/pool';
import { usePlaceName } from '../ParameterPicker';
import { MaskEditor } from './MaskEditor';
import { VariableEditor } from './VariableEditor';

interface OptimiserState extends OptimizationOptions {
  /** The last run, and the design that it left. No `result` means that it was stopped. */
  readonly outcome?: {
    readonly design: Design;
    readonly options: OptimizationOptions;
    readonly result?: OptimizationResult;
  };
}

const useOptimiser = create<OptimiserState>(() => ({}));

async function optimise(): Promise<void> {
  const { grid, margin } = useOptimiser.getState();
  let best: Design | undefined;
  const result = await runJob('Optimisation', ({ signal, report }) =>
    workers.run('optimizationSteps', [forSolver(currentDesign()), { grid, margin }], {
      signal,
      onProgress(progress) {
        best = progress.design;
        report({
          text: `${progress.stage}, step ${progress.iteration}: margin ${signed(decibelText(progress.margin))}`,
          preview: best,
        });
      },
    }),
  );
  const design = result === 'stopped' ? best : result?.design;
  if (design && act((before) => withMeasurementsOf(before, design)))
    useOptimiser.setState({
      outcome: {
        design: currentDesign(),
        options: { grid, margin },
        result: result === 'stopped' ? undefined : result,
      },
    });
}

function Outcome({ result }: { result?: OptimizationResult }): ReactElement {
  const placeName = usePlaceName();
  if (!result) return <Note tone="warning">Stopped. The best design so far was kept.</Note>;
  const { met, margin, startMargin, atBounds, warnings } = result;
  return (
    <>
      <Note tone={met ? 'good' : 'bad'}>
        The mask is {met ? 'met' : 'not met'}. The margin went from {signed(decibelText(startMargin))} to{' '}
        {signed(decibelText(margin))}.
      </Note>
      {atBounds.length > 0 && <Note tone="warning">At a bound: {atBounds.map(placeName).join(', ')}.</Note>}
      <Notes tone="warning" lines={warnings.map(inWindowTerms)} />
    </>
  );
}

export function OptimisePanel(): ReactElement {
  const { grid, margin, outcome } = useOptimiser();
  const lack = useDocument(
    ({ design }) =>
      (!design.mask?.length && 'It needs a mask.') || (!design.variables?.length && 'It needs variables.'),
  );
  const current = useDocument(({ design }) => design === outcome?.design);
  const reset = grid !== outcome?.options.grid || margin !== outcome?.options.margin;
  return (
    <>
      <div className="scroll">
        <MaskEditor />
        <VariableEditor />
      </div>
      <footer className="group" role="group" aria-label="Optimiser">
        <NumberRow
          label="Round to a machining grid"
          quantity="length"
          empty="no rounding"
          value={grid}
          check={positive}
          onChange={(value) => useOptimiser.setState({ grid: value })}
        />
        <NumberRow
          label="Stop at a margin of"
          suffix="dB"
          step={0.1}
          empty="automatic"
          value={margin}
          onChange={(value) => useOptimiser.setState({ margin: value })}
        />
        {current && (
          <Stale why={reset && 'The settings have changed since this run.'}>
            <Outcome result={outcome?.result} />
          </Stale>
        )}
        <Actions>
          <JobButton kind="Optimisation" icon={Play} whyDisabled={lack} onClick={optimise}>
            Optimise
          </JobButton>
        </Actions>
      </footer>
    </>
  );
}
