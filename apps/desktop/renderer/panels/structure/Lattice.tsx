import { use, useMemo, useState, type ReactElement } from 'react';
import {
  formatCount,
  hostPermittivity,
  latticeIn,
  mediumOf,
  type Medium,
  type WireLattice,
} from '@castellan/core';
import { Expand, Grid3x3, Replace, Trash2, Ungroup } from 'lucide-react';
import { filling, withLatticeSplit, withRealLattice } from '../../editor/latticeEdits';
import { useDocument } from '../../state/document';
import { edit } from '../../state/editing';
import { runJob } from '../../state/jobs';
import { useView } from '../../state/view';
import { Button } from '../../ui/buttons';
import { Actions, Facts, Hint, Note, NumberRow, Row } from '../../ui/form';
import { frequencyText } from '../../ui/format';
import { NumberField, positive, UnitsContext } from '../../ui/NumberField';
import { errorLines } from '../../ui/problems';
import { Stale, StaleMark, useStaleness } from '../../ui/Stale';
import type { ArgumentsOf } from '../../work/messages';
import { workers } from '../../work/pool';
import { useTask } from '../../work/useTask';
import type { SectionProps } from './Obstacles';
import { sectionSetter } from './sectionSetter';

function firstDraft(width: number, { wires }: Medium): WireLattice {
  const { radius = Number((width / 200).toPrecision(1)), spacing = Number((width / 4).toPrecision(2)) } =
    wires ?? {};
  return { radius, spacing };
}

interface CutoffProps {
  readonly width: number;
  readonly permittivity: number;
  readonly lattice: WireLattice;
}

function Cutoff({ width, permittivity, lattice: { radius, spacing, columns } }: CutoffProps): ReactElement {
  const units = use(UnitsContext);
  const request = useMemo(
    (): ArgumentsOf<'latticeCutoff'> => [{ width, radius, spacing, columns, permittivity, units }],
    [width, radius, spacing, columns, permittivity, units],
  );
  const { value, error, pending } = useTask('latticeCutoff', request);
  const cutoff = error ? undefined : value;
  const stale = useStaleness({ value: cutoff, pending });
  const reading = cutoff ? (
    <>
      <StaleMark why={stale} /> {frequencyText(cutoff, units)}
    </>
  ) : pending ? (
    'finding it…'
  ) : (
    '–'
  );
  return (
    <Stale why={stale} unmarked>
      <Facts facts={[['Cutoff of a guide full of them', reading]]} />
      {error && !pending && <Note tone="warning">The cutoff was not found. {errorLines(error)[0]}</Note>}
    </Stale>
  );
}

/** A section's square lattice of real wires. Until it has one, the fields hold a draft. */
export function Lattice({ index, section }: SectionProps): ReactElement {
  const units = use(UnitsContext);
  const { width, lattice: placed } = section;
  const medium = useDocument(({ design }) => mediumOf(design, section));
  const permittivity = hostPermittivity(medium);
  const [draft, setDraft] = useState(() => firstDraft(width, medium));
  const lattice = placed ?? draft;
  // A refusal holds for what was refused, so it goes with any change.
  const [refusal, setRefusal] = useState<{ text?: string | void; of: readonly unknown[] }>();
  const report = (text: string | void): void => setRefusal({ text, of: [section, draft] });
  const problem = refusal?.of[0] === section && refusal.of[1] === draft && refusal.text;

  const place = (next?: WireLattice): string | void =>
    sectionSetter(index, 'lattice')(next && latticeIn(section, next));
  const change = (part: Partial<WireLattice>): string | void =>
    placed ? place({ ...placed, ...part }) : setDraft((now) => ({ ...now, ...part }));
  const full = placed && filling(section, placed);

  /** Counts that filled the section go on filling it. */
  async function aimAt(frequency: number): Promise<void> {
    const [rows, columns] = (['rows', 'columns'] as const).map((key) =>
      lattice[key] === full?.[key] ? undefined : lattice[key],
    );
    const guide = { width, radius: lattice.radius, columns, permittivity, units };
    const found = await runJob('Lattice search', ({ signal }) =>
      workers.run('latticeForCutoff', [guide, frequency], { signal }),
    );
    if (found && found !== 'stopped') report(change({ ...found, rows }));
  }

  const size = (key: 'radius' | 'spacing'): ReactElement => (
    <NumberField
      label={`Lattice ${key}`}
      quantity="length"
      value={lattice[key]}
      check={positive}
      onChange={(value) => change({ [key]: value })}
    />
  );
  const count = (key: 'rows' | 'columns'): ReactElement => (
    <NumberField
      label={`Lattice ${key}`}
      integer
      empty="fill"
      value={lattice[key]}
      check={positive}
      onChange={(value) => change({ [key]: value })}
    />
  );
  return (
    <>
      <Row label="Radius, spacing">
        <span className="pair">
          {size('radius')}
          {size('spacing')}
        </span>
      </Row>
      <Row label="Rows × columns">
        <span className="pair">
          {count('rows')}
          {count('columns')}
        </span>
      </Row>
      <NumberRow
        label="Space them for a cutoff of"
        quantity="frequency"
        empty=""
        value={undefined}
        onChange={(value) => void (value && aimAt(value))}
      />
      <Cutoff width={width} permittivity={permittivity} lattice={latticeIn(section, lattice)} />
      <Hint>
        {placed
          ? `${formatCount(placed.rows * placed.columns)} in all, centred in the section.`
          : 'These wires are not in the design yet.'}
      </Hint>
      {problem && <Note tone="bad">{problem}</Note>}
      <Actions>
        {placed ? (
          <>
            <Button
              icon={Expand}
              title="As many rows and columns as fill the section"
              onClick={() => report(place(full))}
            >
              Fill
            </Button>
            <Button
              icon={Ungroup}
              title="Make each wire a post, to move or remove by itself"
              onClick={() =>
                report(edit((design) => withLatticeSplit(design, index, useView.getState().linkHalves)))
              }
            >
              Split into posts
            </Button>
            <Button icon={Trash2} aria-label="Remove the lattice" onClick={() => report(place())}>
              Remove
            </Button>
          </>
        ) : (
          <Button icon={Grid3x3} onClick={() => report(place(draft))}>
            Add the wires
          </Button>
        )}
        {medium.wires && !placed && (
          <Button
            icon={Replace}
            title="Replace this section’s homogenised wires by real ones"
            onClick={() => report(edit((design) => withRealLattice(design, index)))}
          >
            Make its wires real
          </Button>
        )}
      </Actions>
    </>
  );
}
