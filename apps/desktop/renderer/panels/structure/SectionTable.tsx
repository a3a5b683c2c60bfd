import { Fragment, memo, use, useEffect, useRef, type KeyboardEvent, type ReactElement } from 'react';
import {
  portSections,
  sectionRoles,
  sectionsByName,
  structureOf,
  unitSymbol,
  type Design,
  type RunStart,
  type Section,
  type SectionRole,
  type Side,
} from '@castellan/core';
import { hasOwnHeights, withSectionRenamed } from '../../editor/sectionEdits';
import { useDocument } from '../../state/document';
import { edit } from '../../state/editing';
import { setView, useView } from '../../state/view';
import { Select, TextField } from '../../ui/form';
import { NumberField, UnitsContext } from '../../ui/NumberField';
import { usePage } from '../../ui/usePage';
import { MediumSelect } from './MediumSelect';
import { sectionSetter } from './sectionSetter';
import { SectionTools } from './SectionTools';
import { sideOptions } from './wording';

/** What stands in for a section's name while it has none. */
function roleText({ name, posts, lattice, septa }: Section, role: SectionRole, port: number): string {
  if (lattice) return 'lattice';
  if (posts?.length) return posts.length > 1 ? 'posts' : 'post';
  if (septa?.length) return septa.length > 1 ? 'septa' : 'septum';
  if (role !== 'port') return role;
  return port > 0 && name === undefined ? `port ${port}` : 'guide';
}

interface SectionRowProps {
  readonly index: number;
  readonly section: Section;
  readonly role: string;
  /** Counted from 1, or 0 if it has none. */
  readonly port: number;
  readonly media: Design['media'];
  readonly selected: boolean;
  /** The design's, while heights are shown. */
  readonly height?: number;
}

const SectionRow = memo(function SectionRow({
  index,
  section,
  role,
  port,
  media,
  selected,
  height,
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
      <b>{index + 1}</b>
      <TextField
        label={`${name} name`}
        value={section.name}
        placeholder={role}
        suffix={port > 0 && role !== `port ${port}` ? `P${port}` : undefined}
        onChange={(text) => edit((design) => withSectionRenamed(design, index, text))}
      />
      <NumberField
        bare
        label={`${name} width`}
        quantity="length"
        value={section.width}
        onChange={sectionSetter(index, 'width')}
      />
      {height !== undefined && (
        <NumberField
          bare
          label={`${name} height`}
          quantity="length"
          value={section.height ?? height}
          onChange={(value) => sectionSetter(index, 'height')(value === height ? undefined : value)}
        />
      )}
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
      {height !== undefined && (
        <NumberField
          bare
          label={`${name} y offset`}
          quantity="length"
          typical={height}
          value={section.offsetY ?? 0}
          onChange={(value) => sectionSetter(index, 'offsetY')(value || undefined)}
        />
      )}
      <MediumSelect
        label={`${name} medium`}
        media={media}
        value={section.medium}
        onChange={sectionSetter(index, 'medium')}
      />
    </div>
  );
});

interface RunRowProps {
  readonly run: number;
  /** Of its first section. */
  readonly index: number;
  readonly from: RunStart;
  readonly parentHeading: Side;
  readonly width: number;
}

/** Heads the sections of a run with where it starts. */
const RunRow = memo(function RunRow({ run, index, from, parentHeading, width }: RunRowProps): ReactElement {
  const select = (): void => setView({ selection: { section: index } });
  return (
    <div
      className="grid-row run"
      role="group"
      aria-label={`Run ${run}`}
      onPointerDown={select}
      onFocus={select}
    >
      <p title={from.section}>
        <b>Run {run}</b> from {from.section}
      </p>
      <Select
        label={`Run ${run} side`}
        value={from.side}
        options={sideOptions(parentHeading)}
        onChange={sectionSetter(index, 'from', 'side')}
      />
      <NumberField
        bare
        label={`Run ${run} offset`}
        quantity="length"
        typical={width}
        value={from.offset ?? 0}
        onChange={(value) => sectionSetter(index, 'from', 'offset')(value || undefined)}
      />
    </div>
  );
});

/** Page Up and Page Down go to the same field of the next section, as the arrow keys are taken by the value. */
function stepRows(event: KeyboardEvent<HTMLElement>): void {
  const direction = { PageUp: -1, PageDown: 1 }[event.key];
  if (!direction) return;
  event.preventDefault();
  const target = event.target as HTMLElement;
  const rows = [...event.currentTarget.querySelectorAll('.sections:not(.head)')].map((row) => [
    ...row.querySelectorAll<HTMLElement>('input, select'),
  ]);
  const at = rows.findIndex((fields) => fields.includes(target));
  if (at >= 0) rows[at + direction]?.[rows[at].indexOf(target)].focus();
}

export function SectionTable(): ReactElement {
  const unit = unitSymbol('length', use(UnitsContext));
  const design = useDocument((state) => state.design);
  const selected = useView(({ selection }) => selection?.section);
  const withHeights = useView((view) => view.showHeights) || hasOwnHeights(design);
  const { sections, media } = design;
  const { rows, pager } = usePage(sections, selected);
  const structure = structureOf(design);
  const [{ blocks }, roles, named] = [structure, sectionRoles(design, structure), sectionsByName(design)];
  // A lone section has both ports, and is marked with neither.
  const ports = sections.length > 1 || design.ports ? portSections(design) : [];
  const runStarts = [...sections.keys()].filter((i) => i === 0 || sections[i].from);
  return (
    <section className="group section-table" aria-label="Sections" data-heights={withHeights}>
      <SectionTools />
      <div className="scroll" onKeyDown={stepRows}>
        <div className="grid-row sections head">
          <span>
            Name <span className="units">in {unit}:</span>
          </span>
          <span>Width</span>
          {withHeights && <span>Height</span>}
          <span>Length</span>
          <span>{withHeights ? 'x offset' : 'Offset'}</span>
          {withHeights && <span>y offset</span>}
          <span>Medium</span>
        </div>
        {rows.map(([section, i]) => (
          <Fragment key={i}>
            {section.from && (
              <RunRow
                run={runStarts.indexOf(i) + 1}
                index={i}
                from={section.from}
                parentHeading={blocks[named.get(section.from.section)!].heading}
                width={section.width}
              />
            )}
            <SectionRow
              index={i}
              section={section}
              role={roleText(section, roles[i], ports.indexOf(i) + 1)}
              port={ports.indexOf(i) + 1}
              media={media}
              selected={i === selected}
              height={withHeights ? design.height : undefined}
            />
          </Fragment>
        ))}
      </div>
      {pager}
    </section>
  );
}
