import { use, type ReactElement, type ReactNode } from 'react';
import { changeTable, fitTable, type FitResult, type FittedChange } from '@castellan/synthesis';
import { Check, PencilRuler, X } from 'lucide-react';
import { JobButton } from '../../shell/JobButton';
import { useDocument } from '../../state/document';
import { Button, IconButton } from '../../ui/buttons';
import { Actions, Hint, Note, Table } from '../../ui/form';
import { inWindowTerms, sentence, significant } from '../../ui/format';
import { UnitsContext } from '../../ui/NumberField';
import { Stale } from '../../ui/Stale';
import { usePlaceName } from '../ParameterPicker';
import {
  applyFit,
  clearFit,
  correctForNextBuild,
  useFit,
  whyNotApplied,
  whyNotCorrected,
  type Fitted,
} from './fitting';

const QUALITIES = {
  good: ['good', 'Good fit: little but noise is left.'],
  fair: ['warning', 'Fair fit: not all is explained.'],
  poor: ['bad', 'Poor fit.'],
} as const;

function Finished({ result }: { result: FitResult }): ReactElement {
  const { quality, residualBefore, residualAfter, noise, notes, values, assumptions } = result;
  const [head, ...rows] = fitTable(result);
  return (
    <>
      <Note tone={QUALITIES[quality][0]}>
        {QUALITIES[quality][1]} The residual went from {significant(residualBefore, 2)} to{' '}
        <span data-fact="Residual">{significant(residualAfter, 2)}</span>, of which {significant(noise, 2)} is
        noise.
      </Note>
      {notes.map(({ kind, message }) =>
        kind === 'finding' ? (
          <p key={message}>{inWindowTerms(message)}</p>
        ) : (
          <Note key={message} tone="warning">
            {inWindowTerms(message)}
          </Note>
        ),
      )}
      <Table
        label="Fitted values"
        head={head}
        rows={rows.map(([label, ...cells], i) =>
          [sentence(inWindowTerms(label)), ...cells].map((cell, k) =>
            values[i]?.significant ? <b key={k}>{cell}</b> : cell,
          ),
        )}
      />
      <Hint>
        ± is one standard deviation. A change marked * is more than three of them. {assumptions.join(' ')}
      </Hint>
    </>
  );
}

function Stopped({ changes }: { changes: readonly FittedChange[] }): ReactElement {
  const placeName = usePlaceName();
  const [head, ...rows] = changeTable(changes, use(UnitsContext));
  return (
    <>
      <Note tone="warning">Stopped. These values are only the best so far, and have no uncertainties.</Note>
      <Table
        label="Values so far"
        head={head}
        rows={rows.map(([path, ...cells]) => [placeName(path), ...cells])}
      />
    </>
  );
}

export function FitReport({ fitted, tabs }: { fitted: Fitted; tabs: ReactNode }): ReactElement {
  const { result, changes } = fitted;
  const stale = useFit((state) => state.stale);
  const whyDisabled = useDocument(({ design }) => whyNotApplied(fitted, design));
  return (
    <section className="pane" aria-label="Fit result">
      <div className="toolbar">
        {tabs}
        <span className="spacer" />
        <IconButton icon={X} label="Clear the fit" onClick={clearFit} />
      </div>
      <div className="scroll group" tabIndex={0}>
        <Actions>
          <Button
            primary={!stale && result && result.quality !== 'poor'}
            icon={Check}
            whyDisabled={whyDisabled}
            onClick={() => applyFit(fitted)}
          >
            Apply
          </Button>
          <JobButton
            kind="Correction"
            primary={false}
            icon={PencilRuler}
            whyDisabled={whyNotCorrected(fitted, stale)}
            onClick={() => correctForNextBuild(fitted)}
          >
            Correct for the next build
          </JobButton>
        </Actions>
        <Stale why={stale}>{result ? <Finished result={result} /> : <Stopped changes={changes} />}</Stale>
      </div>
    </section>
  );
}
