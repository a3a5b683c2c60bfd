import type { ReactElement, ReactNode } from 'react';
import { useResponse } from '../state/response';
import { StaleParts, useStaleness } from '../ui/Stale';

/** Marks all that is read off the response, while that is of an older design. */
export function StaleResponse({ children }: { children: ReactNode }): ReactElement {
  const { solved, error, pending } = useResponse();
  return <StaleParts why={useStaleness({ value: solved, error, pending })}>{children}</StaleParts>;
}
