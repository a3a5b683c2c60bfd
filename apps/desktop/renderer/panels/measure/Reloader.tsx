import type { ReactElement } from 'react';
import { RefreshCw } from 'lucide-react';
import { chooseAndReload } from '../../state/opening';
import { Button } from '../../ui/buttons';
import { Actions, Check, Note } from '../../ui/form';
import { useFollowing } from './following';

/** Keeps a measurement up to date with its file: by itself where the host can reach that again, or else when asked. */
export function Reloader({ name }: { name: string }): ReactElement {
  const { files, paused } = useFollowing();
  const file = files.get(name);
  return (
    <>
      <Actions>
        {file && (
          <Check
            label="Reload when the file changes"
            checked={!paused}
            onChange={(on) => useFollowing.setState({ paused: !on })}
          />
        )}
        <span className="spacer" />
        <Button className="toggle" icon={RefreshCw} onClick={() => chooseAndReload(name)}>
          Reload from…
        </Button>
      </Actions>
      {file?.problem && (
        <Note tone="warning">The file was not reloaded, so this is its last good data. {file.problem}</Note>
      )}
    </>
  );
}
