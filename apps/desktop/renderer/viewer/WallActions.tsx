import type { ReactElement } from 'react';
import { Plus } from 'lucide-react';
import { sectionFacing, withRunAdded, withWindowAdded, type Wall } from '../editor/walls';
import { currentDesign, useDocument } from '../state/document';
import { act } from '../state/editing';
import { setView } from '../state/view';
import { Button } from '../ui/buttons';

/** What can be put at a place on a wall. The panel and the plan view both offer it. */
export function WallActions({ index, wall }: { index: number; wall: Wall }): ReactElement {
  const facing = useDocument(({ design }) =>
    index in design.sections ? sectionFacing(design, index, wall) : undefined,
  );
  function addRun(): void {
    if (act((design) => withRunAdded(design, index, wall)))
      setView({ selection: { section: currentDesign().sections.length - 1 } });
  }
  function addWindow(): void {
    if (act((design) => withWindowAdded(design, index, wall)))
      setView({ selection: { window: currentDesign().windows!.length - 1 } });
  }
  return (
    <>
      <Button icon={Plus} onClick={addRun}>
        Add a run
      </Button>
      {facing !== undefined && (
        <Button icon={Plus} onClick={addWindow}>
          Add a window to section {facing + 1}
        </Button>
      )}
    </>
  );
}
