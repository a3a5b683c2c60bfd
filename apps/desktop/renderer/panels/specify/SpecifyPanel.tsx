import { useMemo, type ReactElement } from 'react';
import {
  checkSpecification,
  MAX_ORDER,
  STANDARD_GUIDES,
  standardGuideFor,
  SUBSTRATES,
  unitsOf,
  type Coupling,
  type Specification,
} from '@castellan/core';
import { fileStem, serializeSpecification } from '@castellan/io';
import { ChevronDown, Plus, Save, WandSparkles } from 'lucide-react';
import { tidy } from '../../editor/sectionEdits';
import { JobButton } from '../../shell/JobButton';
import { exportFile } from '../../state/saving';
import { Button } from '../../ui/buttons';
import { Dropdown } from '../../ui/Dropdown';
import { Actions, Group, Hint, Note, Notes, NumberRow, optionsOf, SelectRow, TextRow } from '../../ui/form';
import { EagerContext, positive, UnitsContext, within } from '../../ui/NumberField';
import { MediumEditor } from '../materials/MediumEditor';
import { MetalRows, RESONANCES, UnitsRow } from '../materials/pickers';
import { specificationExamples } from '../start/examples';
import { idealOf, set, setSpecification, synthesise, useSpecification } from './specification';
import { specificationOfVersion1 } from './startingPoint';
import { RejectionRows, Zeros } from './StopBandRows';

const COUPLINGS: Record<Coupling['kind'], string> = {
  iris: 'Irises',
  post: 'Posts',
  septum: 'E-plane septa',
};

function Response({ specification }: { specification: Specification }): ReactElement {
  const { passband, returnLoss, order, rejection = [] } = specification;
  const step = tidy(passband.stop + (1 + rejection.length) * Math.abs(passband.stop - passband.start));
  return (
    <Group
      title="Response"
      actions={
        <Button
          className="toggle"
          icon={Plus}
          onClick={() => set('rejection', rejection.length)({ frequency: step, attenuation: 30 })}
        >
          Rejection point
        </Button>
      }
    >
      <NumberRow
        label="Passband start"
        quantity="frequency"
        value={passband.start}
        check={positive}
        onChange={set('passband', 'start')}
      />
      <NumberRow
        label="Passband stop"
        quantity="frequency"
        value={passband.stop}
        check={positive}
        onChange={set('passband', 'stop')}
      />
      <NumberRow
        label="Return loss"
        suffix="dB"
        step={0.5}
        value={returnLoss}
        check={positive}
        onChange={set('returnLoss')}
      />
      <NumberRow
        label="Order"
        integer
        empty="least that meets the rejection"
        value={order}
        check={within(1, MAX_ORDER)}
        onChange={set('order')}
      />
      <RejectionRows specification={specification} />
    </Group>
  );
}

function Guide({ specification: { guide, passband } }: { specification: Specification }): ReactElement {
  const { width, height, medium } = guide;
  const standard = STANDARD_GUIDES.find((listed) => listed.width === width && listed.height === height);
  const suited = standardGuideFor((passband.start + passband.stop) / 2);
  const substrate = SUBSTRATES.find((listed) => JSON.stringify(listed.medium) === JSON.stringify(medium));
  const choose = (name: string): void => {
    const chosen = STANDARD_GUIDES.find((listed) => listed.name === name);
    if (chosen) set('guide')({ ...guide, width: chosen.width, height: chosen.height });
  };
  const outOfBand =
    standard &&
    !medium &&
    suited &&
    (passband.start < standard.band.start || passband.stop > standard.band.stop) &&
    suited !== standard;
  return (
    <Group title="Guide">
      <SelectRow
        label="Standard size"
        value={standard?.name ?? ''}
        options={[
          ...(standard ? [] : [['', 'Other'] as const]),
          ...STANDARD_GUIDES.map(
            ({ name, band }) => [name, `${name}, ${band.start / 1e9}–${band.stop / 1e9} GHz`] as const,
          ),
        ]}
        onChange={choose}
      />
      {outOfBand && (
        <Note tone="warning">
          This band is outside {standard.name}’s.{' '}
          <Button className="link" onClick={() => choose(suited.name)}>
            Use {suited.name}
          </Button>
        </Note>
      )}
      <NumberRow
        label="Guide width"
        quantity="length"
        value={width}
        check={positive}
        onChange={set('guide', 'width')}
      />
      <NumberRow
        label="Guide height"
        quantity="length"
        value={height}
        check={positive}
        onChange={set('guide', 'height')}
      />
      <SelectRow
        label="Substrate"
        value={medium ? (substrate?.name ?? 'other') : ''}
        options={[
          ['', 'None (air)'],
          ...SUBSTRATES.map(({ name }) => [name, name] as const),
          ['other', 'Other'],
        ]}
        onChange={(name) =>
          set(
            'guide',
            'medium',
          )(
            name
              ? (SUBSTRATES.find((listed) => listed.name === name)?.medium ?? { permittivity: 2.2 })
              : undefined,
          )
        }
      />
      {substrate && (
        <Hint>
          {substrate.description}. Source: {substrate.source}.
        </Hint>
      )}
      {medium && (
        <MediumEditor
          medium={medium}
          width={width}
          frequency={passband.start}
          onChange={set('guide', 'medium')}
        />
      )}
    </Group>
  );
}

function Construction({ specification }: { specification: Specification }): ReactElement {
  const { coupling, guide, resonance = 1, cornerRadius, minimumFeature } = specification;
  const thickness = (share: number): number => Number((share * guide.width).toPrecision(1));
  const couplings: Record<Coupling['kind'], Coupling> = {
    iris: { kind: 'iris', thickness: thickness(0.09) },
    post: { kind: 'post' },
    septum: { kind: 'septum', thickness: thickness(0.014) },
  };
  return (
    <Group title="Construction">
      <SelectRow
        label="Coupling"
        value={coupling.kind}
        options={optionsOf(COUPLINGS)}
        onChange={(kind) => set('coupling')(couplings[kind])}
      />
      {'thickness' in coupling && (
        <NumberRow
          label="Thickness"
          quantity="length"
          value={coupling.thickness}
          onChange={set('coupling', 'thickness')}
        />
      )}
      <SelectRow
        label="Resonance"
        value={String(resonance)}
        options={RESONANCES}
        onChange={(text) => set('resonance')(Number(text))}
      />
      <MetalRows subject={specification} onChange={setSpecification} />
      <NumberRow
        label="Corner radius"
        quantity="length"
        empty="sharp"
        typical={guide.width}
        value={cornerRadius}
        onChange={set('cornerRadius')}
      />
      <NumberRow
        label="Smallest feature"
        quantity="length"
        empty="any"
        typical={guide.width}
        value={minimumFeature}
        onChange={set('minimumFeature')}
      />
    </Group>
  );
}

export function SpecifyPanel(): ReactElement {
  const specification = useSpecification((state) => state.specification);
  const { problems } = useMemo(() => idealOf(specification), [specification]);
  const examples = specificationExamples().map(({ name, content }) => ({
    label: content.name ?? name,
    run: () => setSpecification(content),
  }));
  const earlier = useMemo(() => specificationOfVersion1(), []);
  const kept = earlier
    ? [[{ label: 'As last typed in version 1.0', run: () => setSpecification(earlier) }]]
    : [];
  const saveAsFile = (): void =>
    void exportFile(
      `${fileStem(specification.name ?? '')}-specification.json`,
      serializeSpecification(specification),
    );
  return (
    <UnitsContext value={unitsOf(specification)}>
      <EagerContext value>
        <div className="scroll">
          <Group
            title="Specification"
            actions={
              examples.length > 0 && (
                <Dropdown label="Examples" icon={ChevronDown} captioned groups={[examples, ...kept]} />
              )
            }
          >
            <TextRow
              label="Name"
              value={specification.name}
              onChange={(name) => set('name')(name || undefined)}
            />
            <UnitsRow subject={specification} onChange={setSpecification} />
          </Group>
          <Response specification={specification} />
          <Zeros specification={specification} />
          <Guide specification={specification} />
          <Construction specification={specification} />
        </div>
        <footer className="group">
          <Notes tone="bad" lines={problems.slice(0, 2)} />
          <Actions>
            <JobButton
              kind="Synthesis"
              icon={WandSparkles}
              whyDisabled={problems.length > 0 && 'Put right the fault above.'}
              onClick={synthesise}
            >
              Synthesise
            </JobButton>
            <Button
              icon={Save}
              whyDisabled={checkSpecification(specification).length > 0 && 'It has a fault.'}
              onClick={saveAsFile}
            >
              Save specification
            </Button>
          </Actions>
        </footer>
      </EagerContext>
    </UnitsContext>
  );
}
