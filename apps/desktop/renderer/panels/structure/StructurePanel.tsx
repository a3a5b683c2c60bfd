import { useState, type ReactElement } from 'react';
import { useDocument } from '../../state/document';
import { edit, setter } from '../../state/editing';
import { useView, type Selection } from '../../state/view';
import { Segments } from '../../ui/buttons';
import { Hint, NumberRow, TextRow } from '../../ui/form';
import { UnitsRow } from '../materials/pickers';
import { Fold } from './Fold';
import { Lattice } from './Lattice';
import { Posts, Septa } from './Obstacles';
import { Ports } from './Ports';
import { SectionTable } from './SectionTable';
import { ViaWalls } from './ViaWalls';
import { Walls } from './Walls';
import { Windows } from './Windows';

const DESIGN_TABS = { guide: 'Guide', ports: 'Ports', windows: 'Windows', fold: 'Fold', vias: 'Via walls' };
const SECTION_TABS = { walls: 'Walls', posts: 'Posts', lattice: 'Wire lattice', septa: 'Septa' };

type SectionTab = keyof typeof SECTION_TABS;
type Tab = keyof typeof DESIGN_TABS | SectionTab;

const isSectionTab = (tab: Tab): tab is SectionTab => tab in SECTION_TABS;

function Guide(): ReactElement {
  // Not the whole design, which would draw these rows again at every step of a drag elsewhere.
  const name = useDocument(({ design }) => design.name);
  const description = useDocument(({ design }) => design.description);
  const units = useDocument(({ design }) => design.units);
  const height = useDocument(({ design }) => design.height);
  const cornerRadius = useDocument(({ design }) => design.cornerRadius);
  return (
    <>
      <TextRow label="Name" value={name} onChange={(text) => setter('name')(text || undefined)} />
      <TextRow
        label="Description"
        value={description}
        onChange={(text) => setter('description')(text || undefined)}
      />
      <UnitsRow subject={{ units }} onChange={(changed) => edit((design) => ({ ...design, ...changed }))} />
      <NumberRow label="Height" quantity="length" value={height} onChange={setter('height')} />
      <NumberRow
        label="Corner radius"
        quantity="length"
        typical={height}
        value={cornerRadius ?? 0}
        onChange={(value) => setter('cornerRadius')(value || undefined)}
      />
    </>
  );
}

function SectionDetail({ tab }: { tab: SectionTab }): ReactElement {
  const index = useView(({ selection }) => selection?.section);
  const section = useDocument(({ design }) => (index === undefined ? undefined : design.sections[index]));
  const generation = useDocument((state) => state.generation);
  if (index === undefined || !section) return <Hint>Pick a section, in the table or in the view.</Hint>;
  const Editor = { walls: Walls, posts: Posts, lattice: Lattice, septa: Septa }[tab];
  return <Editor key={`${generation} ${index}`} index={index} section={section} />;
}

const DESIGN_DETAILS = { guide: Guide, ports: Ports, windows: Windows, fold: Fold, vias: ViaWalls };

/** Picking a wall, a window, a post or a lattice's wire in the view brings up its fields. */
function tabFor({ wall, window, post }: Selection, listedPosts: number): Tab | undefined {
  if (wall) return 'walls';
  if (window !== undefined) return 'windows';
  return post === undefined ? undefined : post < listedPosts ? 'posts' : 'lattice';
}

export function StructurePanel(): ReactElement {
  const selection = useView((view) => view.selection);
  const section = selection?.section;
  const generation = useDocument((state) => state.generation);
  const [choice, setChoice] = useState<{ tab: Tab; selection?: Selection }>({ tab: 'guide' });
  const listed = useDocument(({ design }) => design.sections[section ?? -1]?.posts?.length ?? 0);
  const wanted = selection && tabFor(selection, listed);
  if (wanted && selection !== choice.selection) setChoice({ tab: wanted, selection });
  const { tab } = choice;
  const choose = (next: Tab): void => setChoice({ tab: next, selection });
  const [sectionTab, designTab] = isSectionTab(tab) ? [tab, undefined] : [undefined, tab];
  const Detail = designTab && DESIGN_DETAILS[designTab];
  return (
    <>
      <SectionTable />
      <section className="group details" aria-label="Details">
        <header>
          <Segments
            label="Details of the design"
            options={DESIGN_TABS}
            value={designTab}
            onChange={(next) => choose(next)}
          />
        </header>
        <header>
          <Segments
            label="Details of the section"
            options={SECTION_TABS}
            value={sectionTab}
            onChange={(next) => choose(next)}
          />
          {section !== undefined && <b className="hint">Section {section + 1}</b>}
        </header>
        <div className="scroll">
          {sectionTab && <SectionDetail tab={sectionTab} />}
          {Detail && <Detail key={generation} />}
        </div>
      </section>
    </>
  );
}
