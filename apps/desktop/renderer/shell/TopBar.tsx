import type { ReactElement } from 'react';
import {
  Moon,
  PackageOpen,
  PanelLeftClose,
  PanelLeftOpen,
  PanelRightClose,
  PanelRightOpen,
  Redo2,
  Save,
  Sun,
  Undo2,
  type LucideIcon,
} from 'lucide-react';
import { describeCommand, MENUS, type Command } from '../../shared/menu';
import { host } from '../host';
import logo from '../icon.svg';
import { useSpecification } from '../panels/specify/specification';
import { isDirty, useDocument } from '../state/document';
import { usePreferences, useView } from '../state/view';
import { Button, IconButton } from '../ui/buttons';
import { Dropdown } from '../ui/Dropdown';
import { runCommand, shortcutText } from './commands';

const titleOf = (command: Command): string => `${describeCommand(command).label} (${shortcutText(command)})`;

function DocumentName(): ReactElement {
  const name = useDocument(({ design }) => design.name);
  const file = useDocument((state) => state.file?.name);
  const dirty = useDocument(isDirty);
  return (
    <div className="document-name">
      <h1 title={name}>
        <bdi>{name || file || 'Untitled'}</bdi>
      </h1>
      {name && file && <span className="hint">{file}</span>}
      {dirty && <span className="dirty">Unsaved</span>}
    </div>
  );
}

/** The specification form has a history of its own. */
function useHasSteps(side: 'past' | 'future', specifying: boolean): boolean {
  const inDesign = useDocument((state) => state[side].length > 0);
  const inForm = useSpecification((state) => state[side].length > 0);
  return specifying ? inForm : inDesign;
}

function ColumnToggles(): ReactElement {
  const { showPanel, showResults } = usePreferences();
  const toggle = (command: Command, name: string, shown: boolean, icon: LucideIcon): ReactElement => {
    const label = `${shown ? 'Hide' : 'Show'} the ${name}`;
    return (
      <IconButton
        icon={icon}
        label={label}
        title={`${label} (${shortcutText(command)})`}
        onClick={() => runCommand(command)}
      />
    );
  };
  return (
    <>
      {toggle('toggle-panel', 'panel', showPanel, showPanel ? PanelLeftClose : PanelLeftOpen)}
      {toggle('toggle-results', 'results', showResults, showResults ? PanelRightClose : PanelRightOpen)}
    </>
  );
}

export function TopBar(): ReactElement {
  const specifying = useView((view) => view.workspace === 'specify');
  const [canUndo, canRedo] = [useHasSteps('past', specifying), useHasSteps('future', specifying)];
  return (
    <header className="top-bar">
      <img src={logo} alt="Castellan" width={22} height={22} />
      {!host.nativeMenus && (
        <nav className="cluster" aria-label="Menus">
          {MENUS.map(({ label, groups }) => (
            <Dropdown
              key={label}
              label={label}
              groups={groups.map((commands) =>
                commands.map((command) => ({
                  label: describeCommand(command).label,
                  hint: shortcutText(command),
                  run: () => runCommand(command),
                })),
              )}
            />
          ))}
        </nav>
      )}
      <DocumentName />
      <div className="cluster">
        <IconButton
          icon={Undo2}
          label="Undo"
          title={titleOf('undo')}
          whyDisabled={!canUndo && 'There is nothing to undo.'}
          onClick={() => runCommand('undo')}
        />
        <IconButton
          icon={Redo2}
          label="Redo"
          title={titleOf('redo')}
          whyDisabled={!canRedo && 'There is nothing to redo.'}
          onClick={() => runCommand('redo')}
        />
        <ColumnToggles />
        <IconButton
          icon={Moon}
          label="Dark theme"
          data-only="light"
          onClick={() => runCommand('theme-dark')}
        />
        <IconButton
          icon={Sun}
          label="Light theme"
          data-only="dark"
          onClick={() => runCommand('theme-light')}
        />
      </div>
      <Button icon={Save} title={titleOf('save')} onClick={() => runCommand('save')}>
        Save
      </Button>
      <Button icon={PackageOpen} title={titleOf('export')} onClick={() => runCommand('export')}>
        Export…
      </Button>
    </header>
  );
}
