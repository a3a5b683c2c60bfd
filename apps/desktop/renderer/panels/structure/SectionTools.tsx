import { memo, type ReactElement } from 'react';
import { isChain, portCount, type Design } from '@castellan/core';
import {
  ArrowDown,
  ArrowLeftRight,
  ArrowUp,
  Copy,
  FlipHorizontal2,
  Link2,
  Plus,
  Trash2,
  UnfoldVertical,
} from 'lucide-react';
import {
  hasOwnHeights,
  mirroredAbout,
  withoutSection,
  withPortsSwapped,
  withSectionAdded,
  withSectionDuplicated,
  withSectionMoved,
} from '../../editor/sectionEdits';
import { useDocument } from '../../state/document';
import { act } from '../../state/editing';
import { setView, useView } from '../../state/view';
import { IconButton, Toggle } from '../../ui/buttons';

const NO_HALVES = 'only a straight line of sections has them';

/** The heading of the section table, with the operations on the selected section. */
export const SectionTools = memo(function SectionTools(): ReactElement {
  const count = useDocument(({ design }) => design.sections.length);
  const at = useView(({ selection }) => selection?.section);
  const linkHalves = useView((view) => view.linkHalves);
  const showHeights = useView((view) => view.showHeights);
  const hasHeights = useDocument(({ design }) => hasOwnHeights(design));
  const isStraight = useDocument(({ design }) => isChain(design));
  const ports = useDocument(({ design }) => portCount(design));
  const startsRun = useDocument(({ design }) => at === 0 || !!design.sections[at ?? 0]?.from);
  const endsRun = useDocument(({ design }) => at === count - 1 || !!design.sections[(at ?? 0) + 1]?.from);
  const none = at === undefined && 'Pick a section first.';
  const run =
    (change: (design: Design, index: number) => Design, shift = 0) =>
    (): void => {
      const index = at ?? count - 1;
      if (act((design) => change(design, index)))
        setView({
          selection: { section: Math.min(index + shift, useDocument.getState().design.sections.length - 1) },
        });
    };
  return (
    <header>
      <h2>Sections</h2>
      <Toggle
        icon={Link2}
        on={linkHalves && isStraight}
        aria-label="Link the halves"
        disabled={!isStraight}
        aria-description={isStraight ? undefined : NO_HALVES}
        title={`Link the halves: ${isStraight ? 'make each edit to the mirror-image section too' : NO_HALVES}`}
        onChange={(on) => setView({ linkHalves: on })}
      >
        Halves
      </Toggle>
      {!hasHeights && (
        <Toggle
          icon={UnfoldVertical}
          on={showHeights}
          aria-label="Show heights"
          title="Show heights: give each section its own height and y offset"
          onChange={(on) => setView({ showHeights: on })}
        />
      )}
      <IconButton icon={Plus} label="Add a section" onClick={run(withSectionAdded, 1)} />
      <IconButton
        icon={Copy}
        label="Duplicate the section"
        whyDisabled={none}
        onClick={run(withSectionDuplicated, 1)}
      />
      <IconButton
        icon={ArrowUp}
        label="Move the section up"
        whyDisabled={none || (startsRun && 'It is the first of its run.')}
        onClick={run((design, i) => withSectionMoved(design, i, i - 1), -1)}
      />
      <IconButton
        icon={ArrowDown}
        label="Move the section down"
        whyDisabled={none || (endsRun && 'It is the last of its run.')}
        onClick={run((design, i) => withSectionMoved(design, i, i + 1), 1)}
      />
      <IconButton
        icon={FlipHorizontal2}
        label="Mirror about the section"
        title="Mirror about the section: what follows it in its run becomes the image of what precedes it"
        whyDisabled={none || (startsRun && 'Nothing precedes it in its run.')}
        onClick={run(mirroredAbout)}
      />
      <IconButton
        icon={ArrowLeftRight}
        label="Swap the ports"
        whyDisabled={ports !== 2 && 'It is for two ports. Order any number under Ports.'}
        onClick={() => act(withPortsSwapped) && setView({ selection: undefined })}
      />
      <IconButton
        icon={Trash2}
        label="Remove the section"
        whyDisabled={none || (count === 1 && 'A design needs one section.')}
        onClick={run(withoutSection)}
      />
    </header>
  );
});
