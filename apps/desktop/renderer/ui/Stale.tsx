/** How a result says that it no longer answers for the design or the settings on screen. */
import { createContext, use, useEffect, useState, type ReactElement, type ReactNode } from 'react';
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

const PartsContext = createContext<StaleProps['why']>(undefined);

/** The same, with the mark on each group and plot within it, where it moves nothing. */
export const StaleParts = ({
  why,
  children,
}: StaleProps & { readonly children: ReactNode }): ReactElement => (
  <PartsContext value={why}>
    <Stale why={why} unmarked>
      {children}
    </Stale>
  </PartsContext>
);

/** Where a group or a plot shows the mark of the `StaleParts` around it. */
export const PartMark = (): ReactNode => <StaleMark why={use(PartsContext)} />;

/** Most results are renewed within a frame or two, where a mark would only flicker. */
const GRACE_MS = 100;

interface Renewal {
  /** The last good result. */
  readonly value?: unknown;
  readonly error?: Error;
  readonly pending: boolean;
}

/** Why a result that renews itself is stale, if it is. Once it is, it stays so until it has caught up. */
export function useStaleness({ value, error, pending }: Renewal): StaleProps['why'] {
  const [overdue, setOverdue] = useState(false);
  if (overdue && !pending && !error) setOverdue(false);
  if (!overdue && error) setOverdue(true);
  useEffect(() => {
    if (!pending) return;
    const timer = setTimeout(() => setOverdue(true), GRACE_MS);
    return () => clearTimeout(timer);
  }, [pending, value]);
  if (value === undefined || !overdue) return undefined;
  return `This is from before the last change, which ${pending ? 'is still being' : 'could not be'} solved.`;
}
