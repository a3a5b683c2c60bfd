import { memo, useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { housingBounds, type Design } from '@castellan/core';
import { FilePlus, FileText, FolderOpen, History, Trash2, WandSparkles } from 'lucide-react';
import type { FileRef } from '../../../shared/host';
import { host } from '../../host';
import { runCommand } from '../../shell/commands';
import { useDocument } from '../../state/document';
import { chooseAndOpen, openExample, openFiles } from '../../state/opening';
import { discardDraft, openDraft, useDrafts, type Draft } from '../../state/recovery';
import { setView } from '../../state/view';
import { Button, IconButton } from '../../ui/buttons';
import { Dialog } from '../../ui/Dialog';
import { Actions, Group } from '../../ui/form';
import { elevationOf } from '../../viewer/elevation';
import { drawnOf, hasHeights, wallOf } from '../../viewer/parts';
import { fitHousing, PlanDrawing } from '../../viewer/PlanDrawing';
import { SideDrawing } from '../../viewer/SideDrawing';
import { designExamples } from './examples';

const THUMBNAIL = { width: 92, height: 44 };

const Thumbnail = memo(function Thumbnail({ design }: { design: Design }): ReactElement {
  const drawn = drawnOf(design);
  // A plan would not show steps in height.
  const elevation = hasHeights(drawn.plan) ? elevationOf(drawn) : undefined;
  const bounds = elevation?.bounds ?? housingBounds(drawn.plan, wallOf(drawn.plan));
  const { scale, left, top } = fitHousing(bounds, THUMBNAIL.width, THUMBNAIL.height, [3, 3]);
  return (
    <svg {...THUMBNAIL} aria-hidden>
      <g transform={`translate(${left} ${top})`}>
        {elevation ? (
          <SideDrawing design={drawn.design} elevation={elevation} scale={scale} />
        ) : (
          <PlanDrawing design={drawn.design} plan={drawn.plan} scale={scale} />
        )}
      </g>
    </svg>
  );
});

function Drafts(): ReactNode {
  const { drafts } = useDrafts();
  const [doomed, setDoomed] = useState<Draft>();
  const close = (): void => setDoomed(undefined);
  if (drafts.length === 0) return null;
  return (
    <Group title="Unsaved drafts">
      {drafts.map((draft) => (
        <div key={draft.id} className="grid-row removable">
          <button type="button" className="recent" onClick={() => openDraft(draft)}>
            <History size={14} aria-hidden />
            <span>{draft.name}</span>
            <small className="hint">{new Date(draft.time).toLocaleString()}</small>
          </button>
          <IconButton
            icon={Trash2}
            label={`Discard the draft ${draft.name}`}
            onClick={() => setDoomed(draft)}
          />
        </div>
      ))}
      {doomed && (
        <Dialog
          title="Discard this draft?"
          onClose={close}
          actions={
            <>
              <Button onClick={() => discardDraft(doomed).finally(close)}>Discard</Button>
              <Button primary onClick={close}>
                Cancel
              </Button>
            </>
          }
        >
          <p>The unsaved changes to {doomed.name} will be lost.</p>
        </Dialog>
      )}
    </Group>
  );
}

export function StartPanel(): ReactElement {
  const source = useDocument((state) => state.source);
  const file = useDocument((state) => state.file);
  const [recent, setRecent] = useState<Required<FileRef>[]>([]);
  useEffect(() => void host.recentFiles().then(setRecent), [file]);
  return (
    <div className="scroll">
      <section className="group">
        <Actions>
          <Button primary icon={WandSparkles} onClick={() => setView({ workspace: 'specify' })}>
            New filter from a specification
          </Button>
          <Button icon={FilePlus} onClick={() => runCommand('blank')}>
            New blank design
          </Button>
          <Button icon={FolderOpen} onClick={() => chooseAndOpen('design')}>
            Open…
          </Button>
        </Actions>
      </section>
      <Drafts />
      {recent.length > 0 && (
        <Group title="Recent files">
          {recent.map(({ name, location }) => (
            <button
              key={location}
              type="button"
              className="recent"
              title={location}
              onClick={async () => openFiles([await host.readRecent(location)])}
            >
              <FileText size={14} aria-hidden />
              <span>{name}</span>
            </button>
          ))}
        </Group>
      )}
      <Group title="Examples">
        {designExamples().map((example) => (
          <button
            key={example.name}
            type="button"
            className="card"
            aria-current={!file && source === example.source}
            title={example.content.description}
            onClick={() => openExample(example)}
          >
            <Thumbnail design={example.content} />
            <span>
              <strong>{example.content.name ?? example.name}</strong>
              <small>{example.content.description}</small>
            </span>
          </button>
        ))}
      </Group>
    </div>
  );
}
