import type { ReactElement } from 'react';
import { COMMANDS, describeCommand, type Command } from '../../shared/menu';
import { ExportDialog } from '../panels/export/ExportDialog';
import { FrequencyListDialog } from '../response/SweepSettings';
import { useMessages, type UnsavedAnswer } from '../state/messages';
import { setView, useView } from '../state/view';
import { Button } from '../ui/buttons';
import { Dialog } from '../ui/Dialog';
import { Facts, Group } from '../ui/form';
import { shortcutText } from './commands';
import { FileQuestionDialog } from './FileQuestionDialog';

const GESTURES: Record<string, [string, string][]> = {
  Numbers: [
    ['Type, with any unit', '36 mil or 0,91 mm'],
    ['Work it out', '15+0.1 or 3/8 in'],
    ['Tune', 'Drag sideways, or ↑ ↓'],
    ['Coarser, finer', 'Shift, Alt'],
    ['Accept, cancel', 'Enter, Esc'],
    ['Next section', 'Page Up, Page Down'],
  ],
  Plots: [
    ['Move, add a marker', 'Click or ← →, Shift+click'],
    ['Zoom', 'Drag a box, wheel, + −'],
    ['Zoom the level', 'Shift+wheel, ↑ ↓'],
    ['Pan', 'Alt+drag, Shift+← →'],
    ['Reset', 'Double click, 0'],
  ],
  '3D view': [
    ['Orbit', 'Drag, Shift+arrows'],
    ['Pan', 'Right-drag, arrows'],
    ['Zoom, fit', 'Wheel or + −, 0'],
    ['Select a part', 'Click'],
  ],
  'Plan view': [
    ['Select a part or a wall', 'Click'],
    ['Change a dimension', 'Drag its handle, Alt for fine'],
    ['Zoom, pan, fit', 'Wheel, drag, double click'],
  ],
};

function HelpDialog(): ReactElement {
  return (
    <Dialog title="Keyboard and mouse" onClose={() => setView({ dialog: undefined })}>
      <div className="help">
        <Group title="Commands">
          <Facts
            facts={(Object.keys(COMMANDS) as Command[]).map((command) => [
              describeCommand(command).label,
              shortcutText(command),
            ])}
          />
        </Group>
        <div>
          {Object.entries(GESTURES).map(([title, facts]) => (
            <Group key={title} title={title}>
              <Facts facts={facts} />
            </Group>
          ))}
        </div>
      </div>
    </Dialog>
  );
}

function UnsavedDialog({ answer }: { answer: (choice: UnsavedAnswer) => void }): ReactElement {
  return (
    <Dialog
      title="Save the changes to this design?"
      onClose={() => answer('cancel')}
      actions={
        <>
          <Button onClick={() => answer('discard')}>Don’t save</Button>
          <Button onClick={() => answer('cancel')}>Cancel</Button>
          <Button primary onClick={() => answer('save')}>
            Save
          </Button>
        </>
      }
    >
      <p>They will be lost otherwise.</p>
    </Dialog>
  );
}

export function Dialogs(): ReactElement {
  const dialog = useView((view) => view.dialog);
  const answer = useMessages((state) => state.answerUnsaved);
  return (
    <>
      {dialog === 'export' && <ExportDialog />}
      {dialog === 'frequencies' && <FrequencyListDialog />}
      {dialog === 'help' && <HelpDialog />}
      <FileQuestionDialog />
      {answer && <UnsavedDialog answer={answer} />}
    </>
  );
}
