import { useState, type ReactElement } from 'react';
import { useDocument } from '../../state/document';
import { edit, setter } from '../../state/editing';
import { useView } from '../../state/view';
import { Segments } from '../../ui/buttons';
import { Hint, NumberRow, TextRow } from '../../ui/form';
import { UnitsRow } from '../materials/pickers';
import { Lattice } from './Lattice';
import { Posts, Septa } from './Obstacles';
import { SectionTable } from './SectionTable';
import { ViaWalls } from './ViaWalls';

const TABS = { guide: 'Guide', posts: 'Posts', lattice: 'Wire lattice', septa: 'Septa', vias: 'Via walls' };

type Tab = keyof typeof TABS;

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

function SectionDetail({ tab }: { tab: 'posts' | 'lattice' | 'septa' }): ReactElement {
  const index = useView(({ selection }) => selection?.section);
  const section = useDocument(({ design }) => (index === undefined ? undefined : design.sections[index]));
  const generation = useDocument((state) => state.generation);
  if (index === undefined || !section) return <Hint>Pick a section, in the table or in the view.</Hint>;
  const Editor = { posts: Posts, lattice: Lattice, septa: Septa }[tab];
  return <Editor key={`${generation} ${index}`} index={index} section={section} />;
}

export function StructurePanel(): ReactElement {
  const selection = useView((view) => view.selection);
  const generation = useDocument((state) => state.generation);
  const [choice, setChoice] = useState<{ tab: Tab; selection?: typeof selection }>({ tab: 'guide' });
  const listed = useDocument(
    ({ design }) => (selection && design.sections[selection.section]?.posts?.length) ?? 0,
  );
  // Picking a post in the view brings up its row, and picking a wire its lattice.
  if (selection?.post !== undefined && selection !== choice.selection)
    setChoice({ tab: selection.post < listed ? 'posts' : 'lattice', selection });
  const { tab } = choice;
  return (
    <>
      <SectionTable />
      <section className="group details" aria-label="Details">
        <header>
          <Segments
            label="Details"
            options={TABS}
            value={tab}
            onChange={(next) => setChoice({ tab: next, selection })}
          />
          {selection && tab !== 'guide' && tab !== 'vias' && (
            <b className="hint">Section {selection.section + 1}</b>
          )}
        </header>
        <div className="scroll">
          {tab === 'guide' ? (
            <Guide />
          ) : tab === 'vias' ? (
            <ViaWalls key={generation} />
          ) : (
            <SectionDetail tab={tab} />
          )}
        </div>
      </section>
    </>
  );
}
