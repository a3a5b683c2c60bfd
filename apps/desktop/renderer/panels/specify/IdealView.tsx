import { useMemo, useState, type ReactElement } from 'react';
import { checkMask, unitsOf, type Specification, type Units } from '@castellan/core';
import { idealResponse, maskFor, matrixFigures, type SynthesizedMatrix } from '@castellan/synthesis';
import { Plot } from '../../plot/Plot';
import { CURVES, frequencyAxis, limitsOf, tracesOf } from '../../response/curves';
import { useDocument } from '../../state/document';
import { useResponse } from '../../state/response';
import { Facts, Group, Table } from '../../ui/form';
import { decibelText, fixed, frequencyText, percent, significant } from '../../ui/format';
import { UnitsContext } from '../../ui/NumberField';
import { MatrixPane, useIdealMatrix } from './MatrixPane';
import { idealOf, setZeros, useSpecification, type Ideal } from './specification';

const BOTH = ['S11', 'S21'] as const;
/** The ideal ripples touch the limit exactly, so rounding must not fail them. */
const ROUNDING_DB = 1e-6;

/** A dragged zero moves in round steps of at most this share of the bandwidth. */
const DRAG_STEP = 1 / 200;

/** A zero cannot lie in the passband, so one that is dragged across it waits at the edge. */
function moveZero({ passband, zeros = [] }: Specification, index: number, hertz: number): void {
  const step = 10 ** Math.floor(Math.log10(DRAG_STEP * (passband.stop - passband.start)));
  const round = step * Math.round(hertz / step);
  if (round < passband.start || round > passband.stop) setZeros(zeros.with(index, round));
}

function MatrixTables({ filter, units }: { filter: SynthesizedMatrix; units: Units }): ReactElement {
  const { resonances, couplings } = matrixFigures(filter);
  return (
    <>
      <Group title="Resonators">
        <Table
          label="Resonators"
          head={['', 'Frequency']}
          rows={resonances.map((hertz, k) => [k + 1, frequencyText(hertz, units)])}
        />
      </Group>
      <Group title="Couplings">
        <Table
          label="Couplings"
          head={['Between', 'k', 'External Q']}
          rows={couplings.map(({ name, coefficient, externalQ }) => [
            name,
            coefficient === undefined ? '–' : fixed(coefficient, 5),
            externalQ === undefined ? '–' : significant(externalQ, 5),
          ])}
        />
      </Group>
    </>
  );
}

function PrototypeTables({
  specification,
  prototype,
  filter,
}: Ideal & { filter?: SynthesizedMatrix }): ReactElement {
  const { order, centre, fractionalBandwidth, guideBandwidth, ripple, externalQ, g, couplings, inverters } =
    prototype;
  return (
    <aside className="inspector" aria-label="Prototype" tabIndex={0}>
      <Group title="Chebyshev prototype">
        <Facts
          facts={[
            ['Order', order],
            ['Centre', frequencyText(centre, unitsOf(specification))],
            ['Bandwidth', percent(fractionalBandwidth, 2)],
            ['In guide wavelength', percent(guideBandwidth, 2)],
            ...(prototype.zeros ?? []).map((zero, i): [string, string] => [
              `Zero ${i + 1}`,
              frequencyText(zero, unitsOf(specification)),
            ]),
            ['Ripple', decibelText(ripple, 4)],
            ['External Q', significant(externalQ, 5)],
          ]}
        />
      </Group>
      {prototype.zeros ? (
        filter && <MatrixTables filter={filter} units={unitsOf(specification)} />
      ) : (
        <>
          <Group title="Element values">
            <Table
              label="g-values"
              head={['Element', 'g']}
              rows={g.map((value, i) => [`g${i}`, fixed(value, 4)])}
            />
          </Group>
          <Group title="Couplings">
            <Table
              label="Couplings"
              head={['Between', 'M', 'Inverter K']}
              rows={inverters.map((inverter, i) => [
                `${i || 'in'}, ${i < order ? i + 1 : 'out'}`,
                i > 0 && i < order ? fixed(couplings[i - 1], 5) : '–',
                fixed(inverter, 5),
              ])}
            />
          </Group>
        </>
      )}
    </aside>
  );
}

export function IdealView(): ReactElement {
  const specification = useSpecification((state) => state.specification);
  const { ideal: fresh } = useMemo(() => idealOf(specification), [specification]);
  const [lastGood, setLastGood] = useState(fresh);
  if (fresh && fresh !== lastGood) setLastGood(fresh);
  const ideal = fresh ?? lastGood;
  const tuning = useDocument(({ preview }) => preview !== undefined);
  const reached = useResponse(({ solved }) => (tuning ? solved?.simulation : undefined));
  const matrix = useIdealMatrix(ideal?.settled);
  // The sweep follows the zeros, but not during a drag, where the axis would run from under the pointer.
  const [held, setHeld] = useState<Float64Array>();
  const response = useMemo(
    () => ideal && (held ? idealResponse(ideal.settled, held) : ideal.response),
    [ideal, held],
  );
  if (!ideal || !response)
    return (
      <main className="centre empty">
        The ideal response appears here once the specification is complete.
      </main>
    );
  const mask = maskFor({ ...ideal.specification, returnLoss: ideal.specification.returnLoss - ROUNDING_DB });
  return (
    <UnitsContext value={unitsOf(specification)}>
      <main className="centre with-matrix" data-stale={!fresh}>
        <Plot
          name="Ideal response"
          zoomGroup={`ideal ${ideal.specification.passband.start}`}
          x={frequencyAxis(unitsOf(specification))}
          y={CURVES.magnitude.axis}
          fitY={CURVES.magnitude.fit}
          traces={tracesOf({ network: response, name: 'ideal' }, 'magnitude', BOTH)}
          backdrop={
            reached && tracesOf({ network: reached, name: 'so far', style: 'dashed' }, 'magnitude', BOTH)
          }
          limits={limitsOf(checkMask(ideal.response, mask), BOTH)}
          steady={!!held}
          handles={
            fresh && {
              name: 'Zero',
              positions: ideal.prototype.zeros ?? [],
              move: (index, hertz) => moveZero(ideal.settled, index, hertz),
              hold: (isHeld) => setHeld(isHeld ? response.frequencies : undefined),
            }
          }
        />
        <MatrixPane {...matrix} />
      </main>
      <PrototypeTables {...ideal} filter={matrix.filter} />
    </UnitsContext>
  );
}
