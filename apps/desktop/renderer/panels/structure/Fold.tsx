import { useState, type ReactElement } from 'react';
import type { Design } from '@castellan/core';
import {
  cavityToFold,
  describeFold,
  foldableCavities,
  type FoldOptions,
  type FoldResult,
  type FoldSide,
} from '@castellan/synthesis';
import { Undo2 } from 'lucide-react';
import { create } from 'zustand';
import { JobButton } from '../../shell/JobButton';
import { currentDesign, useDocument } from '../../state/document';
import { act } from '../../state/editing';
import { runJob } from '../../state/jobs';
import { forSolver, withMeasurementsOf } from '../../state/response';
import { setView, useView } from '../../state/view';
import { Actions, Hint, Note, SelectRow } from '../../ui/form';
import { inWindowTerms, sentence } from '../../ui/format';
import { errorLines } from '../../ui/problems';
import { workers } from '../../work/pool';
import { sectionTitle, sideOptions } from './wording';

/** The last fold, and the design that it left. */
const useOutcome = create<{ readonly design?: Design; readonly result?: FoldResult }>(() => ({}));

/** A fold that is stopped is not yet tuned, so it changes nothing. */
async function fold(options: FoldOptions): Promise<void> {
  const result = await runJob('Fold', ({ signal, report }) =>
    workers.run('foldSteps', [forSolver(currentDesign()), options], {
      signal,
      onProgress: ({ design, iteration }) => report({ text: `Retuning, step ${iteration}`, preview: design }),
    }),
  );
  if (result && result !== 'stopped' && act((before) => withMeasurementsOf(before, result.design)))
    useOutcome.setState({ design: currentDesign(), result });
}

function Outcome({ result }: { result: FoldResult }): ReactElement {
  const { response, dimensions } = describeFold(result);
  return (
    <>
      <Note tone={result.kept ? 'good' : 'warning'}>{response.join(' ')}</Note>
      <details>
        <summary>Retuned dimensions</summary>
        {dimensions.map((line) => (
          <Hint key={line}>{sentence(inWindowTerms(line))}</Hint>
        ))}
      </details>
    </>
  );
}

export function Fold(): ReactElement {
  const design = useDocument((state) => state.settled);
  const selected = useView(({ selection }) => selection?.section);
  const outcome = useOutcome();
  const [side, setSide] = useState<FoldSide>('+x');
  if (outcome.result && outcome.design === design) return <Outcome result={outcome.result} />;
  const cavities = foldableCavities(design);
  let cavity: number;
  try {
    cavity = cavities.find((index) => index === selected) ?? cavityToFold(design);
  } catch (error) {
    return <Hint>{errorLines(error)[0]}.</Hint>;
  }
  return (
    <>
      <SelectRow
        label="Fold at"
        value={String(cavity)}
        options={cavities.map((index) => [String(index), sentence(sectionTitle(design, index))])}
        onChange={(index) => setView({ selection: { section: Number(index) } })}
      />
      <SelectRow
        label="Towards"
        value={side}
        options={sideOptions('+z').filter(([option]) => option.endsWith('x'))}
        onChange={(chosen) => setSide(chosen as FoldSide)}
      />
      <Actions>
        <JobButton kind="Fold" icon={Undo2} onClick={() => fold({ cavity, side })}>
          Fold and retune
        </JobButton>
      </Actions>
      <Hint>
        The next cavity comes to lie beside this one, and the rest runs back. The fold is then retuned to the
        present passband.
      </Hint>
    </>
  );
}
