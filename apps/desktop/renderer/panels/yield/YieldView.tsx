import { use, type ReactElement } from 'react';
import { formatCount } from '@castellan/core';
import {
  envelopesOf,
  toleranceQuantity,
  type Sensitivity,
  type YieldPlan,
  type YieldResult,
} from '@castellan/synthesis';
import { Plot } from '../../plot/Plot';
import { seriesColour, type Trace } from '../../plot/trace';
import { CURVES, frequencyAxis, limitsOf } from '../../response/curves';
import { Facts, Group, Hint, Note, Notes } from '../../ui/form';
import { decibelText, inWindowTerms, percent, quantityText, signed } from '../../ui/format';
import { UnitsContext } from '../../ui/NumberField';
import { StaleParts } from '../../ui/Stale';
import { usePlaceName } from '../ParameterPicker';
import { useYield, useYieldStaleness } from './runYield';

const MOST_RANKED = 40;

function Ranking({ sensitivities }: { sensitivities: readonly Sensitivity[] }): ReactElement {
  const units = use(UnitsContext);
  const placeName = usePlaceName();
  const largest = Math.max(
    ...sensitivities.map(({ marginLoss }) => marginLoss).filter(Number.isFinite),
    1e-9,
  );
  return (
    <Group title="Margin lost to each tolerance">
      {sensitivities.slice(0, MOST_RANKED).map(({ parameter, plusMinus, marginLoss }, i) => (
        <div
          key={i}
          className="ranked"
          title={`± ${quantityText(plusMinus, toleranceQuantity(parameter), units)}`}
        >
          <span>{placeName(parameter)}</span>
          <span>{Number.isFinite(marginLoss) ? decibelText(marginLoss) : 'unbuildable'}</span>
          <span
            className="bar"
            style={{ width: `${100 * Math.min(Math.max(marginLoss / largest, 0), 1)}%` }}
          />
        </div>
      ))}
    </Group>
  );
}

function Summary({
  plan,
  result,
  stale,
}: {
  plan: YieldPlan;
  result: YieldResult;
  stale: string | false;
}): ReactElement {
  const margin = (level: number): string => signed(decibelText(level));
  const tight = result.nominalMargin < 0.5 && result.yield < 0.5;
  return (
    <Group title="Yield">
      {stale && <Note tone="warning">{stale}</Note>}
      <p className="headline" data-fact="Yield">
        {percent(result.yield)}
      </p>
      <Facts
        facts={[
          ['95% confidence', result.interval.map((share) => percent(share)).join(' to ')],
          ['Passed', `${formatCount(result.passed)} of ${formatCount(result.trials)}`],
          ['Not yet run', result.trials < plan.trials ? formatCount(plan.trials - result.trials) : undefined],
          ['Unbuildable', result.impossible || undefined],
          ['Margin as drawn', margin(result.nominalMargin)],
          ['Median margin', margin(result.margins.median)],
          ['Margin of 95% of builds', margin(result.margins.p95)],
          ['Worst margin', margin(result.margins.worst)],
        ]}
      />
      {tight && (
        <Hint>
          The design has little margin to spend. Ease the mask to what a built filter must meet, or design to
          a tighter one.
        </Hint>
      )}
      <Notes tone="warning" lines={result.warnings.map(inWindowTerms)} />
    </Group>
  );
}

export function YieldView(): ReactElement {
  const units = use(UnitsContext);
  const { plan, result } = useYield((state) => state.run)!;
  const stale = useYieldStaleness();
  const [x, envelopes] = [result.envelope.frequencies, envelopesOf(result)];
  const traces = envelopes.flatMap(([name, { min, nominal, max }], i): Trace[] => [
    { label: `${name} range`, x, y: max, lower: min, colour: seriesColour(i) },
    { label: name, x, y: nominal, colour: seriesColour(i) },
  ]);
  const limits = plan.mask.map((limit) => ({ limit, verdict: 'incomplete' as const }));
  return (
    <StaleParts why={stale}>
      <main className="centre">
        <Plot
          name="Response envelope"
          x={frequencyAxis(units)}
          y={CURVES.magnitude.axis}
          fitY={CURVES.magnitude.fit}
          traces={traces}
          limits={limitsOf(
            { verdict: 'incomplete', limits },
            envelopes.map(([name]) => name),
          )}
        />
      </main>
      <aside className="inspector" aria-label="Yield results">
        <Summary plan={plan} result={result} stale={stale} />
        {result.sensitivities.length > 0 && <Ranking sensitivities={result.sensitivities} />}
      </aside>
    </StaleParts>
  );
}
