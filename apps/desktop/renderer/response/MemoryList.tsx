import type { ReactNode } from 'react';
import { X } from 'lucide-react';
import { useSavedView } from '../state/savedView';
import { IconButton } from '../ui/buttons';
import { Group, TextField } from '../ui/form';
import { removeMemory, renameMemory } from './memories';

export function MemoryList(): ReactNode {
  const memories = useSavedView('memories');
  if (!memories?.length) return null;
  return (
    <Group title="Memory traces">
      {memories.map(({ name }, i) => (
        <div key={i} className="grid-row removable">
          <TextField
            label={`Memory trace ${i + 1} name`}
            value={name}
            onChange={(text) => renameMemory(i, text)}
          />
          <IconButton icon={X} label={`Remove memory trace ${i + 1}`} onClick={() => removeMemory(i)} />
        </div>
      ))}
    </Group>
  );
}
