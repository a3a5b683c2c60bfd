import type { ReactElement, ReactNode } from 'react';
import { shownDesign, useDocument } from '../../state/document';
import { StaleParts, useStaleness } from '../../ui/Stale';
import { useComparison } from './comparison';

/** Marks what compares a measurement with an older design. `unless` is for a pane that is showing something else. */
export function StaleComparison({
  unless,
  children,
}: {
  unless?: boolean;
  children: ReactNode;
}): ReactElement {
  const { pending, ...comparison } = useComparison();
  // A long measurement is not compared again until a drag or a job has ended.
  const skipped = useDocument((state) => comparison.design !== shownDesign(state));
  const why = useStaleness({ ...comparison, pending: pending || skipped });
  return <StaleParts why={!unless && why}>{children}</StaleParts>;
}
