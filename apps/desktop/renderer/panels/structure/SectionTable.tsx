import { memo, use, useEffect, useRef, type KeyboardEvent, type ReactElement } from 'react';
import { unitSymbol, type Design, type Section } from '@castellan/core';
import { ArrowDown, ArrowLeftRight, ArrowUp, Copy, FlipHorizontal2, Link2, Plus, Trash2 } from 'lucide-react';
import {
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
import { Select } from '../../ui/form';

import { NumberField, UnitsContext } from '../../ui/NumberField';
import { usePage } from '../../ui/usePage';
import { sectionSetter } from './sectionSetter';

function roleOf({ sections }: Design, i: number): string {
  const { width, posts, lattice, septa } = sections[i];
  if (lattice) return 'lattice';
  if (posts?.length) return posts.length > 1 ? 'posts' : 'post';
  if (septa?.length) return septa.length > 1 ? 'septa' : 'septum';
  if (i === 0 || i === sections.length - 1) return sections.length > 1 ? `port ${i ? 2 : 1}` : 'guide';
  const neighbours = [sections[i - 1], sections[i + 1]];
  if (neighbours.every((other) => width < other.width)) return 'iris';
  return neighbours.every(
    (other) => width > other.width || other.posts?.length || other.lattice || other.septa?.length,
  )
    ? 'cavity'
    : 'guide';
}

interface SectionRowProps {
  readonly index: number;
  readonly section: Section;
  readonly role: string;
  readonly media: Design['media'];
  readonly selected: boolean;
}

const SectionRow = memo(function SectionRow({
  index,
  section,
  role,
  media,
  selected,
}: SectionRowProps): ReactElement {
  const row = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (selected) row.current!.scrollIntoView({ block: 'nearest' });
  }, [selected]);
  const name = `Section ${index + 1}`;
  const select = (): void => {
    if (!selected) setView({ selection: { section: index } });
  };
  return (
    <div
      ref={row}
      className="grid-row sections"
      role="group"
      aria-label={name}
      aria-current={selected}
      onPointerDown={select}
      onFocus={select}
    >
      <span>
        <b>{index + 1}</b> {role}
      </span>
      <NumberField
        bare
        label={`${name} width`}
        quantity="length"
        value={section.width}
        onChange={sectionSetter(index, 'width')}
      />
      <NumberField
        bare
        label={`${name} length`}
        quantity="length"
        typical={section.width / 5}
        value={section.length}
        onChange={sectionSetter(index, 'length')}
      />
      <NumberField
        bare
        label={`${name} offset`}
        quantity="length"
        typical={section.width}
        value={section.offset ?? 0}
        onChange={(value) => sectionSetter(index, 'offset')(value || undefined)}
      />
      <Select
        label={`${name} medium`}
        value={section.medium === undefined ? '' : `=${section.medium}`}
        options={[
          ['', 'empty'],
          ...Object.keys(media ?? {}).map((medium) => [`=${medium}`, medium] as const),
        ]}
        onChange={(choice) => sectionSetter(index, 'medium')(choice ? choice.slice(1) : undefined)}
      />
    </div>
  );
});

const Tools = memo(function Tools({ count }: { count: number }): ReactElement {
  const at = useView(({ selection }) => selection?.section);
  const linkHalves = useView((view) => view.linkHalves);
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
        on={linkHalves}
        aria-label="Link the halves"
        title="Link the halves: make each edit to the mirror-image section too"
        onChange={(on) => setView({ linkHalves: on })}
      >
        Halves
      </Toggle>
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
        whyDisabled={none || (at === 0 && 'It is the first.')}
        onClick={run((design, i) => withSectionMoved(design, i, i - 1), -1)}
      />
      <IconButton
        icon={ArrowDown}
        label="Move the section down"
        whyDisabled={none || (at === count - 1 && 'It is the last.')}
        onClick={run((design, i) => withSectionMoved(design, i, i + 1), 1)}
      />
      <IconButton
        icon={FlipHorizontal2}
        label="Mirror about the section"
        title="Mirror about the section: what follows it becomes the image of what precedes it"
        whyDisabled={none || (at === 0 && 'Nothing precedes it.')}
        onClick={run(mirroredAbout)}
      />
      <IconButton
        icon={ArrowLeftRight}
        label="Swap the ports"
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

/** Page Up and Page Down go to the same field of the next row, as the arrow keys are taken by the value. */
function stepRows(event: KeyboardEvent<HTMLElement>): void {
  const direction = { PageUp: -1, PageDown: 1 }[event.key];
  const fields = [...event.currentTarget.querySelectorAll<HTMLElement>('input, select')];
  if (!direction) return;
  event.preventDefault();
  fields[fields.indexOf(event.target as HTMLElement) + 4 * direction]?.focus();
}

export function SectionTable(): ReactElement {
  const unit = unitSymbol('length', use(UnitsContext));
  const design = useDocument((state) => state.design);
  const selected = useView(({ selection }) => selection?.section);
  const { rows, pager } = usePage(design.sections, selected);
  return (
    <section className="group section-table" aria-label="Sections">
      <Tools count={design.sections.length} />
      <div className="scroll" onKeyDown={stepRows}>
        <div className="grid-row sections head">
          <span>in {unit}</span>
          <span>Width</span>
          <span>Length</span>
          <span>Offset</span>
          <span>Medium</span>
        </div>
        {rows.map(([section, i]) => (
          <SectionRow
            key={i}
            index={i}
            section={section}
            role={roleOf(design, i)}
            media={design.media}
            selected={i === selected}
          />
        ))}
      </div>
      {pager}
    </section>
  );
}
