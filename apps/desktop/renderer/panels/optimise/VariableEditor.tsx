import { use, useState, type ReactElement } from 'react';
import {
  canonicalPath,
  findParameter,
  getParameter,
  isWholeNumber,
  quantityOf,
  unitSymbol,
  withParameter,
  type Design,
  type Parameter,
  type Variable,
} from '@castellan/core';
import { countBounds, defaultVariables } from '@castellan/synthesis';
import { Plus, Sparkles, X } from 'lucide-react';
import { tidy } from '../../editor/sectionEdits';
import { withValue } from '../../editor/withValue';
import { useDocument } from '../../state/document';
import { act, edit, setter } from '../../state/editing';
import { Button, IconButton } from '../../ui/buttons';
import { Group, Hint, Select } from '../../ui/form';
import { NumberField, UnitsContext } from '../../ui/NumberField';
import { usePage } from '../../ui/usePage';
import { ParameterPicker, useParameters, usePlaceName, usePlaceWords } from '../ParameterPicker';

const LINKS = { linked: 'with', opposed: 'against' } as const;
const LINK_KINDS = ['linked', 'opposed'] as const;

/** Sets a variable, and moves what is linked to it. */
function withVariableAt(
  design: Design,
  { parameter, linked = [], opposed = [] }: Variable,
  value: number,
): Design {
  const change = value - getParameter(design, parameter);
  const move =
    (by: number) =>
    (next: Design, path: string): Design =>
      withParameter(next, path, tidy(getParameter(next, path) + by));
  return opposed.reduce(move(-change), linked.reduce(move(change), withParameter(design, parameter, value)));
}

/** `role` is empty for a variable of its own, or else the kind of link and the variable's index. */
function withNewVariable(design: Design, { path, value, quantity }: Parameter, role: string): Design {
  const { variables = [] } = design;
  const [kind, index] = role.split(' ') as [keyof typeof LINKS, string];
  if (role)
    return withValue(
      design,
      ['variables', Number(index), kind],
      [...(variables[Number(index)][kind] ?? []), path],
    );
  if (isWholeNumber(path)) {
    const [min, max] = countBounds(value);
    return withValue(design, ['variables', variables.length], { parameter: path, min, max });
  }
  const reach = 0.2 * Math.abs(value) || (quantity === 'length' ? design.sections[0].width / 10 : 1);
  const signed = /\.(x|offset|alpha|beta|psi)$/.test(path);
  const [min, max] = [signed ? value - reach : Math.max(value - reach, 0), value + reach].map((bound) =>
    Number(bound.toPrecision(4)),
  );
  return withValue(design, ['variables', variables.length], { parameter: path, min, max });
}

function VariableRow({ variable, index }: { variable: Variable; index: number }): ReactElement {
  const units = use(UnitsContext);
  const { parameter, min, max } = variable;
  const value = useDocument(({ preview, design }) => findParameter(preview ?? design, parameter) ?? 0);
  const [placeName, placeWords] = [usePlaceName(), usePlaceWords()];
  const [name, quantity] = [placeName(parameter), quantityOf(parameter)];
  const remove =
    (...keys: (string | number)[]) =>
    (): void =>
      void act((design) => withValue(design, ['variables', index, ...keys], undefined));
  return (
    <div className="grid-row variables">
      <span title={`${name} (${unitSymbol(quantity, units) || 'no unit'})`}>{name}</span>
      <NumberField
        bare
        label={`${name} minimum`}
        quantity={quantity}
        integer={isWholeNumber(parameter)}
        value={min}
        onChange={setter('variables', index, 'min')}
      />
      <NumberField
        bare
        label={`${name} value`}
        quantity={quantity}
        integer={isWholeNumber(parameter)}
        value={value}
        onChange={(next) => edit((design) => withVariableAt(design, variable, next))}
      />
      <NumberField
        bare
        label={`${name} maximum`}
        quantity={quantity}
        integer={isWholeNumber(parameter)}
        value={max}
        onChange={setter('variables', index, 'max')}
      />
      <IconButton icon={X} label={`Remove the variable ${name}`} onClick={remove()} />
      <span className="chips">
        {LINK_KINDS.flatMap((kind) =>
          variable[kind]?.map((path, k) => (
            <button key={path} type="button" className="chip" title="Unlink" onClick={remove(kind, k)}>
              {LINKS[kind]} {placeWords(path)}
              <X size={10} aria-label="Unlink" />
            </button>
          )),
        )}
      </span>
    </div>
  );
}

export function VariableEditor(): ReactElement {
  const { length } = use(UnitsContext);
  const variables = useDocument(({ design }) => design.variables) ?? [];
  const { rows, pager } = usePage(variables);
  const [chosen, setChosen] = useState<string>();
  const [wantedRole, setRole] = useState('');
  const { all, parameter } = useParameters(chosen);
  const placeWords = usePlaceWords();
  const settled = useDocument((state) => state.settled);
  const roles = variables.flatMap((variable, i) =>
    LINK_KINDS.map(
      (kind) => [`${kind} ${i}`, `Moves ${LINKS[kind]} ${placeWords(variable.parameter)}`] as const,
    ),
  );
  const role = roles.some(([value]) => value === wantedRole) ? wantedRole : '';
  const taken =
    variables.some(({ parameter: own, linked = [], opposed = [] }) =>
      [own, ...linked, ...opposed].some((path) => canonicalPath(settled, path) === parameter.path),
    ) && 'This parameter varies already.';
  const suggest = (): void =>
    void act((design) => withValue(design, ['variables'], defaultVariables(design)));
  return (
    <Group
      title="Variables"
      actions={
        <Button
          className="toggle"
          icon={Sparkles}
          title="Openings and cavities, linked if the filter is symmetric"
          aria-label="Suggest variables"
          onClick={suggest}
        >
          Suggest
        </Button>
      }
    >
      {variables.length === 0 ? (
        <Hint>The values that the optimiser may move, between bounds. Links keep a filter symmetric.</Hint>
      ) : (
        <div className="grid-row variables head">
          <span>Lengths in {length}</span>
          <span>Min</span>
          <span>Value</span>
          <span>Max</span>
        </div>
      )}
      {rows.map(([variable, i]) => (
        <VariableRow key={i} variable={variable} index={i} />
      ))}
      {pager}
      <div className="grid-row adder">
        <ParameterPicker label="Parameter to vary" all={all} value={parameter.path} onChange={setChosen} />
        <Select
          label="How it moves"
          value={role}
          options={[['', 'Moves by itself'], ...roles]}
          onChange={setRole}
        />
        <IconButton
          icon={Plus}
          label="Add the variable"
          whyDisabled={taken}
          onClick={() => act((design) => withNewVariable(design, parameter, role))}
        />
      </div>
      {taken && <Hint>{taken}</Hint>}
    </Group>
  );
}
