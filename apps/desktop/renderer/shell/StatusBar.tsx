import type { ReactElement, ReactNode } from 'react';
import type { Sweep } from '@castellan/core';
import { shownDesign, useDocument } from '../state/document';
import { stopJob, useJob } from '../state/jobs';
import { useMessages } from '../state/messages';
import { useResponse } from '../state/response';
import { Button } from '../ui/buttons';
import { plural, significant } from '../ui/format';
import { useStaleness } from '../ui/Stale';

function JobStatus(): ReactNode {
  const job = useJob((state) => state.running);
  const status = useMessages((state) => state.status);
  if (!job) return <span role="status">{status}</span>;
  return (
    <>
      <progress aria-label={job.kind} value={job.fraction} />
      <span>
        {job.kind}. {job.text}
      </span>
      <Button className="link" onClick={stopJob}>
        Cancel
      </Button>
    </>
  );
}

const pointsIn = (sweep: Sweep): number => ('frequencies' in sweep ? sweep.frequencies.length : sweep.points);

function SolverStatus(): ReactElement {
  const { solved, error, pending } = useResponse();
  const points = useDocument((state) => pointsIn(shownDesign(state).sweep));
  const state = pending ? 'solving' : error ? 'failed' : 'solved';
  const stale = useStaleness({ value: solved, error, pending });
  const { errorEstimate = 0, converged, warnings = [] } = solved?.simulation ?? {};
  return (
    <span className="solver-status" data-state={state}>
      <span className="solving">Solving…</span>
      {error && <span className="bad">Not solved: the plot shows the last good result</span>}
      {solved && !error && !stale && (
        <>
          {warnings.length > 0 && <span className="warning">{plural(warnings.length, 'warning')}</span>}
          <span
            className={converged ? undefined : 'bad'}
            data-fact="Error estimate"
            title="The estimated largest absolute error in complex S"
          >
            {converged ? 'Error' : 'Not converged: error'} about{' '}
            {errorEstimate && significant(errorEstimate, 1)}
          </span>
          <span>
            {plural(points, 'point')} in {significant(Math.max(solved.milliseconds, 0.1), 2)} ms
          </span>
        </>
      )}
    </span>
  );
}

export function StatusBar(): ReactElement {
  return (
    <footer className="status-bar">
      <JobStatus />
      <SolverStatus />
    </footer>
  );
}
