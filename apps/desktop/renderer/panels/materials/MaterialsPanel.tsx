import { use, type ReactElement } from 'react';
import { cutoffFrequency, permittivityTensor, SUBSTRATES, type Design, type Medium } from '@castellan/core';
import { PaintBucket, Plus, Trash2 } from 'lucide-react';
import {
  filledWith,
  freeMediumName,
  withMedium,
  withMediumRenamed,
  withoutMedium,
} from '../../editor/mediumEdits';
import { useDocument } from '../../state/document';
import { act, edit } from '../../state/editing';
import { markedFrequency } from '../../state/markers';
import { IconButton } from '../../ui/buttons';
import { Dropdown } from '../../ui/Dropdown';
import { Facts, Group, Hint, Table, TextRow } from '../../ui/form';
import { fixed, frequencyText, plural, quantityText } from '../../ui/format';
import { UnitsContext } from '../../ui/NumberField';
import { MediumEditor } from './MediumEditor';
import { MetalRows } from './pickers';

const add = (name: string, medium: Medium) => (): void =>
  void act((design) => withMedium(design, freeMediumName(design, name), medium));

const NEW_MEDIA = [
  SUBSTRATES.map(({ name, description, medium }) => ({
    label: name,
    hint: description.split(/[,.] /)[0],
    run: add(name, medium),
  })),
  [{ label: 'Other medium', run: add('fill', { permittivity: 1 }) }],
];

function MediumGroup({
  design,
  name,
  medium,
}: {
  design: Design;
  name: string;
  medium: Medium;
}): ReactElement {
  const units = use(UnitsContext);
  const users = design.sections.filter((section) => section.medium === name);
  const width = Math.max(...(users.length > 0 ? users : design.sections).map((section) => section.width));
  const actions = (
    <>
      <IconButton
        icon={PaintBucket}
        label={`Fill every section with ${name}`}
        onClick={() => act((now) => filledWith(now, name))}
      />
      <IconButton
        icon={Trash2}
        label={`Remove ${name}`}
        onClick={() => act((now) => withoutMedium(now, name))}
      />
    </>
  );
  return (
    <Group title={`Medium ${name}`} actions={actions}>
      <TextRow
        label="Name"
        value={name}
        onChange={(text) => edit((now) => withMediumRenamed(now, name, text.trim()))}
      />
      <MediumEditor
        medium={medium}
        width={width}
        frequency={markedFrequency() ?? 10e9}
        onChange={(next) => edit((now) => withMedium(now, name, next))}
      />
      <Facts
        facts={[
          ['Fills', plural(users.length, 'section')],
          [
            `Cutoff at a width of ${quantityText(width, 'length', units)}`,
            frequencyText(cutoffFrequency(medium, width), units),
          ],
        ]}
      />
      {typeof medium.permittivity === 'object' && (
        <Table
          label="Permittivity tensor"
          head={['Rotated ε', 'x', 'y', 'z']}
          rows={permittivityTensor(medium).map((row, i) => [
            'xyz'[i],
            ...row.map((value) => fixed(value, 3)),
          ])}
        />
      )}
    </Group>
  );
}

export function MaterialsPanel(): ReactElement {
  const design = useDocument((state) => state.design);
  const media = Object.entries(design.media ?? {});
  return (
    <div className="scroll">
      <Group title="Walls, irises and posts">
        <MetalRows subject={design} onChange={(next) => edit(() => next)} />
      </Group>
      <Group
        title="Media"
        actions={<Dropdown label="Add a medium" icon={Plus} captioned groups={NEW_MEDIA} />}
      >
        <Hint>
          {media.length > 0
            ? 'Each section’s medium is chosen in the Structure table.'
            : 'Every section is empty. Add a medium to fill some or all of them.'}
        </Hint>
      </Group>
      {media.map(([name, medium], i) => (
        <MediumGroup key={i} design={design} name={name} medium={medium} />
      ))}
    </div>
  );
}
