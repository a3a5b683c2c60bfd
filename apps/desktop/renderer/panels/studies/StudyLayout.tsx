import type { ReactElement, ReactNode } from 'react';
import { create } from 'zustand';
import { Group, Notes } from '../../ui/form';
import { errorLines } from '../../ui/problems';
import { Stale, StaleParts, useStaleness } from '../../ui/Stale';
import type { TaskState } from '../../work/useTask';

export const STUDIES = {
  family: 'Parameter family',
  dispersion: 'Dispersion and cutoff',
  coupling: 'Coupling curves',
  axis: 'Optic-axis cases',
  power: 'Unloaded Q and peak field',
  spurious: 'Spurious modes',
};

export type Study = keyof typeof STUDIES;

export const useStudy = create<{ readonly study: Study }>(() => ({ study: 'family' }));

interface StudyLayoutProps {
  readonly settings: ReactNode;
  readonly task: TaskState<unknown>;
  readonly children: ReactNode;
}

/** A study's settings and figures on the left, and its plots in the rest of the window. */
export function StudyLayout({ settings, task, children }: StudyLayoutProps): ReactElement {
  const { study } = useStudy();
  const { pending, error } = task;
  const stale = useStaleness(task);
  return (
    <>
      <section className="panel" aria-label="Studies">
        <div className="scroll">
          <Group title="Study">
            {(Object.keys(STUDIES) as Study[]).map((name) => (
              <button
                key={name}
                type="button"
                className="recent"
                aria-current={name === study}
                onClick={() => useStudy.setState({ study: name })}
              >
                {STUDIES[name]}
              </button>
            ))}
          </Group>
          <Stale why={stale} unmarked>
            {settings}
          </Stale>
        </div>
        {error && (
          <footer className="group">
            <Notes tone="bad" lines={errorLines(error).slice(0, 2)} />
          </footer>
        )}
      </section>
      <main className="centre study" aria-busy={pending}>
        <StaleParts why={stale}>
          {children || <div className="empty">{pending ? 'Solving…' : 'There is nothing to show.'}</div>}
        </StaleParts>
      </main>
    </>
  );
}
