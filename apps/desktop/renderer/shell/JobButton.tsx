import type { ReactElement, ReactNode } from 'react';
import { Square, type LucideIcon } from 'lucide-react';
import { stopJob, useJob, type JobKind } from '../state/jobs';
import { Button } from '../ui/buttons';

interface JobButtonProps {
  readonly kind: JobKind;
  readonly icon: LucideIcon;
  readonly primary?: boolean;
  readonly disabled?: boolean;
  readonly whyDisabled?: string | false;
  readonly onClick: () => void;
  readonly children: ReactNode;
}

/** Starts a job, and stops it while it runs. */
export function JobButton({ kind, whyDisabled, primary = true, ...rest }: JobButtonProps): ReactElement {
  const running = useJob((state) => state.running?.kind);
  const busy = running && `${running} is running.`;
  if (running !== kind) return <Button primary={primary} whyDisabled={whyDisabled || busy} {...rest} />;
  return (
    <Button icon={Square} onClick={stopJob}>
      Stop
    </Button>
  );
}
