import { use, type ReactElement } from 'react';
import { portCount, sParameters, sweepFrequencies, type Design, type MaskLimit } from '@castellan/core';
import { Plus, Sparkles, X } from 'lucide-react';
import { withValue } from '../../editor/withValue';
import { usePortCount } from '../../response/shown';
import { currentDesign, useDocument } from '../../state/document';
import { act, setter } from '../../state/editing';
import { runJob } from '../../state/jobs';
import { forSolver } from '../../state/response';
import { Button, IconButton } from '../../ui/buttons';
import { Group, Hint, Select } from '../../ui/form';
import { NumberField, UnitsContext } from '../../ui/NumberField';
import { usePage } from '../../ui/usePage';
import { workers } from '../../work/pool';

/** The first limit is a match in the middle of the sweep, and later ones reject at its top. */
function withNewLimit(design: Design): Design {
  const { mask = [] } = design;
  const sweep = sweepFrequencies(design.sweep);
  const at = (share: number): number => Number(sweep[Math.round(share * (sweep.length - 1))].toPrecision(4));
  const limit: MaskLimit =
    mask.length === 0 || portCount(design) === 1
      ? { parameter: 'S11', start: at(0.45), stop: at(0.55), max: -20 }
      : { parameter: 'S21', start: at(0.9), stop: at(1), max: -30 };
  return withValue(design, ['mask', mask.length], limit);
}

async function suggestMask(): Promise<void> {
  const mask = await runJob('Mask suggestion', ({ signal }) =>
    workers.run('defaultMask', [forSolver(currentDesign())], { signal }),
  );
  if (mask && mask !== 'stopped') act((design) => ({ ...design, mask }));
}

export function MaskEditor(): ReactElement {
  const { frequency } = use(UnitsContext);
  const mask = useDocument(({ design }) => design.mask) ?? [];
  const parameters = sParameters(usePortCount()).map((name) => [name, name] as const);
  const { rows, pager } = usePage(mask);
  const actions = (
    <>
      <Button
        className="toggle"
        icon={Sparkles}
        title="A mask that the present response meets"
        aria-label="Suggest a mask"
        onClick={suggestMask}
      >
        Suggest
      </Button>
      <IconButton icon={Plus} label="Add a limit" onClick={() => act(withNewLimit)} />
    </>
  );
  return (
    <Group title="Mask limits" actions={actions}>
      {mask.length === 0 ? (
        <Hint>
          Limits on any S-parameter, which the design is judged by. 20 dB of return loss is a maximum of −20
          dB on S11.
        </Hint>
      ) : (
        <div className="grid-row mask head">
          <span />
          <span>From {frequency}</span>
          <span>To {frequency}</span>
          <span>Min dB</span>
          <span>Max dB</span>
        </div>
      )}
      {rows.map(([limit, i]) => (
        <div key={i} className="grid-row mask">
          <Select
            label={`Limit ${i + 1} parameter`}
            value={limit.parameter}
            options={parameters}
            onChange={setter('mask', i, 'parameter')}
          />
          {(['start', 'stop'] as const).map((key) => (
            <NumberField
              key={key}
              bare
              label={`Limit ${i + 1} ${key}`}
              quantity="frequency"
              value={limit[key]}
              onChange={setter('mask', i, key)}
            />
          ))}
          {(['min', 'max'] as const).map((key) => (
            <NumberField
              key={key}
              bare
              label={`Limit ${i + 1} ${key}`}
              suffix="dB"
              step={0.1}
              empty="none"
              value={limit[key]}
              onChange={setter('mask', i, key)}
            />
          ))}
          <IconButton
            icon={X}
            label={`Remove limit ${i + 1}`}
            onClick={() => act((design) => withValue(design, ['mask', i], undefined))}
          />
        </div>
      ))}
      {pager}
    </Group>
  );
}
