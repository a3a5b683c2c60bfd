import { use, useState, type ReactElement } from 'react';
import { formatQ, formatZero, matrixFigures, tuningAdvice, type Extraction } from '@castellan/synthesis';
import { MatrixPictures } from '../../matrix/MatrixPictures';
import { Plot } from '../../plot/Plot';
import { CURVES, frequencyAxis, tracesOf } from '../../response/curves';
import { Segments } from '../../ui/buttons';
import { Facts, Group, Note, Notes, Table } from '../../ui/form';
import { bandText, fixed, frequencyText, sentence, significant } from '../../ui/format';
import { UnitsContext } from '../../ui/NumberField';
import { errorLines } from '../../ui/problems';
import { PartMark, StaleParts, useStaleness } from '../../ui/Stale';
import { DeviationBars } from './DeviationBars';
import { useExtraction } from './extraction';

const BOTH = ['S11', 'S21'] as const;
/** The bars show the rest. */
const MOST_ADVICE = 3;

function Findings({ extraction }: { extraction: Extraction }): ReactElement {
  const units = use(UnitsContext);
  const { order, zeros, residual, noise, fitted, ports, unloadedQ, deviations, fits, warnings } = extraction;
  const advice = deviations && fits ? tuningAdvice(deviations, units) : undefined;
  return (
    <>
      {advice && (
        <Group title="To turn first">
          {advice.length === 0 && <Note tone="good">Everything is on its target.</Note>}
          {advice.slice(0, MOST_ADVICE).map((line) => (
            <p key={line}>{sentence(line)}.</p>
          ))}
        </Group>
      )}
      <Group title="Extraction">
        {fits && <Note tone="good">The matrix fits the data.</Note>}
        <Notes tone={fits ? 'warning' : 'bad'} lines={warnings} />
        <Facts
          facts={[
            ['Resonators', order],
            ...zeros.map((zero, i): [string, string] => [`Zero ${i + 1}`, formatZero(zero, units)]),
            ['Residual', significant(residual, 2)],
            ['Of which noise', significant(noise, 2)],
            ['Fitted', bandText(fitted, units)],
            ...ports.map(({ phase, delay }, i): [string, string] => [
              `Port ${i + 1} line`,
              `${fixed(phase, 1)}°, ${fixed(1e9 * delay, 3)} ns`,
            ]),
          ]}
        />
      </Group>
      <Group title="Resonators">
        <Table
          label="Extracted resonators"
          head={['', 'Frequency', 'Unloaded Q']}
          rows={matrixFigures(extraction).resonances.map((hertz, k) => [
            k + 1,
            frequencyText(hertz, units),
            formatQ(unloadedQ[k]),
          ])}
        />
      </Group>
    </>
  );
}

function Tuning({ extraction }: { extraction: Extraction }): ReactElement {
  const [pane, setPane] = useState<'bars' | 'matrix'>('bars');
  const { deviations, fits } = extraction;
  return (
    <section className="pane matrix-pane" aria-label="Extracted matrix">
      <div className="toolbar">
        {deviations ? (
          <Segments
            label="Pane"
            options={{ bars: 'Against the target', matrix: 'Matrix' }}
            value={pane}
            onChange={setPane}
          />
        ) : (
          <h2>Extracted matrix</h2>
        )}
        <PartMark />
      </div>
      {!deviations || pane === 'matrix' ? (
        <MatrixPictures filter={extraction} />
      ) : fits ? (
        <DeviationBars deviations={deviations} />
      ) : (
        <div className="empty">The matrix does not fit the data, so it cannot say what to turn.</div>
      )}
    </section>
  );
}

/** The extracted response over the measurement, and each resonator and coupling against its target. */
export function ExtractionView(): ReactElement {
  const units = use(UnitsContext);
  const { network, ...state } = useExtraction();
  const { value: extraction, error } = state;
  const why = useStaleness(state);
  const measured = network
    ? tracesOf({ network, name: 'measurement', style: 'measured', firstColour: 2 }, 'magnitude', BOTH)
    : [];
  return (
    <StaleParts why={why}>
      <main className="centre with-matrix" aria-busy={state.pending}>
        <Plot
          name="Extracted response"
          x={frequencyAxis(units)}
          y={CURVES.magnitude.axis}
          fitY={CURVES.magnitude.fit}
          traces={
            extraction
              ? tracesOf({ network: extraction.response, name: 'extracted' }, 'magnitude', BOTH)
              : measured
          }
          backdrop={extraction && measured}
        />
        {extraction ? (
          <Tuning extraction={extraction} />
        ) : (
          <div className="pane matrix-pane empty">{error ? 'There is no matrix.' : 'Extracting…'}</div>
        )}
      </main>
      <aside className="inspector" aria-label="Extraction results" tabIndex={0}>
        {error && (
          <Group title="Not extracted">
            <Notes tone="bad" lines={errorLines(error)} />
          </Group>
        )}
        {extraction && <Findings extraction={extraction} />}
      </aside>
    </StaleParts>
  );
}
