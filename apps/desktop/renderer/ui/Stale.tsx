/** How a result says that it no longer answers for the design or the settings on screen. */
import type { ReactElement, ReactNode } from 'react';
import { History } from 'lucide-react';

interface StaleProps {
  /** Why the result is out of date, as a sentence. Nothing while it is current. */
  readonly why?: string | false;
}

/** The mark alone, for a toolbar or a heading. */
export const StaleMark = ({ why }: StaleProps): ReactNode =>
  why && (
    <span className="stale-mark" title={why} aria-description={why}>
      <History size={12} aria-hidden />
      Stale
    </span>
  );

/**
 * Greys the verdicts, values and pictures within it while they are stale, under the mark and its reason. It makes no
 * box of its own. With `unmarked`, the caller places a `StaleMark` where there is room.
 */
export function Stale({
  why,
  unmarked,
  children,
}: StaleProps & { readonly unmarked?: boolean; readonly children: ReactNode }): ReactElement {
  return (
    <div className="stale-scope" data-stale={!!why}>
      {why && !unmarked && (
        <p className="stale-note" role="status">
          <StaleMark why={why} /> {why}
        </p>
      )}
      {children}
    </div>
  );
}
