import { useState, type ReactElement } from 'react';
import { canonicalPath, isWholeNumber, quantityOf, type Design, type Tolerance } from '@castellan/core';
import { defaultTolerances, MOST_TRIALS } from '@castellan/synthesis';
import { Play, Plus, Sparkles, X } from 'lucide-react';
import { withValue } from '../../editor/withValue';
import { JobButton } from '../../shell/JobButton';
import { useDocument } from '../../state/document';
import { act, setter } from '../../state/editing';
import { setView } from '../../state/view';
import { Button, IconButton } from '../../ui/buttons';
import { Actions, Group, Hint, NumberRow, optionsOf, Select, SelectRow } from '../../ui/form';
import { NumberField, within } from '../../ui/NumberField';
import { usePage } from '../../ui/usePage';
import { ParameterPicker, useParameters, usePlaceName } from '../ParameterPicker';
import { runYield, useYield } from './runYield';

type Distribution = NonNullable<Tolerance['distribution']>;

const DISTRIBUTIONS = optionsOf<Distribution>({ uniform: 'Uniform', normal: 'Normal, 3σ' });

const notNegative = (value: number): string | false => value < 0 && 'Type 0 or more.';

function GeneralTolerances(): ReactElement {
  const [length, setLength] = useState(10e-6);
  const [permittivity, setPermittivity] = useState(0);
  const [distribution, setDistribution] = useState<Distribution>('uniform');
  const apply = (design: Design): Design =>
    withValue(
      design,
      ['tolerances'],
      defaultTolerances(design, { length, permittivity: permittivity / 100, distribution }),
    );
  return (
    <Group title="General tolerance">
      <NumberRow
        label="Every cut dimension ±"
        quantity="length"
        value={length}
        check={notNegative}
        onChange={setLength}
      />
      <NumberRow
        label="Every permittivity ±"
        suffix="%"
        step={0.1}
        value={permittivity}
        check={within(0, 50)}
        onChange={setPermittivity}
      />
      <SelectRow
        label="Distribution"
        value={distribution}
        options={DISTRIBUTIONS}
        onChange={setDistribution}
      />
      <Actions>
        <Button icon={Sparkles} onClick={() => act(apply)}>
          Set all tolerances
        </Button>
      </Actions>
    </Group>
  );
}

function ToleranceList(): ReactElement {
  const tolerances = useDocument(({ design }) => design.tolerances) ?? [];
  const { rows, pager } = usePage(tolerances);
  const [chosen, setChosen] = useState<string>();
  const { all, parameter } = useParameters(chosen);
  const plusMinus =
    parameter.quantity === 'length' ? 10e-6 : Number((0.01 * Math.abs(parameter.value)).toPrecision(2));
  const placeName = usePlaceName();
  const settled = useDocument((state) => state.settled);
  const taken = tolerances.some(
    (tolerance) => canonicalPath(settled, tolerance.parameter) === parameter.path,
  );
  const unfit =
    (taken && 'This parameter has a tolerance already.') ||
    (isWholeNumber(parameter.path) && 'A count does not stray.');
  const setAt = (i: number, value?: Tolerance) => (): void =>
    void act((design) => withValue(design, ['tolerances', i], value));
  return (
    <Group title="Tolerances">
      {rows.map(([tolerance, i]) => {
        const name = placeName(tolerance.parameter);
        return (
          <div key={i} className="grid-row tolerances">
            <span title={name}>{name} ±</span>
            <NumberField
              label={`${name} tolerance`}
              quantity={quantityOf(tolerance.parameter)}
              value={tolerance.plusMinus}
              onChange={setter('tolerances', i, 'plusMinus')}
            />
            <Select
              label={`${name} distribution`}
              value={tolerance.distribution ?? 'uniform'}
              options={DISTRIBUTIONS}
              onChange={setter('tolerances', i, 'distribution')}
            />
            <IconButton icon={X} label={`Remove the tolerance on ${name}`} onClick={setAt(i)} />
          </div>
        );
      })}
      {pager}
      <div className="grid-row adder single">
        <ParameterPicker
          label="Parameter to give a tolerance"
          all={all}
          value={parameter.path}
          onChange={setChosen}
        />
        <IconButton
          icon={Plus}
          label="Add the tolerance"
          whyDisabled={unfit}
          onClick={setAt(tolerances.length, { parameter: parameter.path, plusMinus })}
        />
      </div>
      {unfit && <Hint>{unfit}</Hint>}
    </Group>
  );
}

export function YieldPanel(): ReactElement {
  const { trials, seed, relax, bias } = useYield();
  const hasMask = useDocument(({ design }) => !!design.mask?.length);
  const hasTolerances = useDocument(({ design }) => !!design.tolerances?.length);
  return (
    <>
      <div className="scroll">
        <GeneralTolerances />
        <ToleranceList />
      </div>
      <footer className="group" role="group" aria-label="Monte Carlo">
        <NumberRow
          label="Trials"
          integer
          step={100}
          value={trials}
          check={within(1, MOST_TRIALS)}
          onChange={(value) => useYield.setState({ trials: value })}
        />
        <NumberRow
          label="Seed"
          integer
          value={seed}
          check={within(0, 2 ** 32 - 1)}
          onChange={(value) => useYield.setState({ seed: value })}
        />
        <NumberRow
          label="Common bias ±"
          quantity="length"
          value={bias}
          check={notNegative}
          onChange={(value) => useYield.setState({ bias: value })}
        />
        <NumberRow
          label="Ease the mask by"
          suffix="dB"
          step={0.1}
          value={relax}
          onChange={(value) => useYield.setState({ relax: value })}
        />
        <Actions>
          <JobButton
            kind="Yield"
            icon={Play}
            whyDisabled={
              (!hasMask && 'It needs a mask.') || (!hasTolerances && !bias && 'It needs tolerances.')
            }
            onClick={runYield}
          >
            Estimate yield
          </JobButton>
          {!hasMask && (
            <Button className="link" onClick={() => setView({ workspace: 'optimise' })}>
              Set one in Optimise
            </Button>
          )}
        </Actions>
      </footer>
    </>
  );
}
