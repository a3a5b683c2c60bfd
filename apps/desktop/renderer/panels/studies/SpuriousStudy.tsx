import { use, useMemo, type ReactElement } from 'react';
import {
  MOST_ATTENUATION,
  portCount,
  SPURIOUS_ATTENUATION,
  spuriousBand,
  spuriousRows,
  spuriousWarnings,
  type ModePassage,
} from '@castellan/core';
import { Plot } from '../../plot/Plot';
import { seriesColour, type Trace } from '../../plot/trace';
import { CURVES, frequencyAxis } from '../../response/curves';
import { useDocument } from '../../state/document';
import { forSolver } from '../../state/response';
import { useView } from '../../state/view';
import { Group, Hint, Notes, NumberRow, Table } from '../../ui/form';
import { inWindowTerms, sentence } from '../../ui/format';
import { positive, UnitsContext, within } from '../../ui/NumberField';
import { PartMark } from '../../ui/Stale';
import type { ArgumentsOf } from '../../work/messages';
import { useTask } from '../../work/useTask';
import { DrivenPortRow } from './DrivenPortRow';
import { StudyLayout } from './StudyLayout';
import { studySettings } from './useSettings';

const useSettings = studySettings<{ start: number; stop: number; attenuation: number }>();

/** dB. The plot reaches this far below the level, so that a band stands clear of its floor. */
const PLOTTED_BELOW = 60;

function tracesOf(passages: readonly ModePassage[], ports: number): Trace[] {
  return passages
    .filter(({ curve }) => curve.frequencies.length > 0)
    .map(({ mode, to, curve }, i) => ({
      label: ports > 2 ? `${mode} to port ${to}` : mode,
      x: curve.frequencies,
      y: curve.attenuation.map((loss) => -loss),
      colour: seriesColour(i),
      style: mode.startsWith('TM') ? 'dashed' : 'solid',
    }));
}

export function SpuriousStudy(): ReactElement {
  const units = use(UnitsContext);
  const design = useDocument((state) => state.settled);
  const { tolerance, drivenPort: port } = useView();
  const [settings, change] = useSettings();
  const usual = useMemo(() => spuriousBand(design), [design]);
  const { start = usual.start, stop = usual.stop, attenuation = SPURIOUS_ATTENUATION } = settings;
  const request = useMemo(
    (): ArgumentsOf<'spuriousBands'> => [
      forSolver(design),
      { band: { start, stop }, attenuation, port, tolerance },
    ],
    [design, start, stop, attenuation, port, tolerance],
  );
  const task = useTask('spuriousBands', request);
  const found = task.value;
  const traces = useMemo(() => found && tracesOf(found.passages, portCount(design)), [found, design]);
  return (
    <StudyLayout
      task={task}
      settings={
        <Group title="Search">
          <NumberRow
            label="From"
            quantity="frequency"
            value={start}
            check={positive}
            onChange={(hertz) => change({ start: hertz })}
          />
          <NumberRow
            label="To"
            quantity="frequency"
            value={stop}
            check={positive}
            onChange={(hertz) => change({ stop: hertz })}
          />
          <NumberRow
            label="Passes with loss under"
            suffix="dB"
            value={attenuation}
            check={within(0.01, MOST_ATTENUATION)}
            onChange={(level) => change({ attenuation: level })}
          />
          <DrivenPortRow />
          <Hint>
            A bend or a misaligned flange may launch any mode that travels in the guide. The plot shows what
            leaves in the same mode, and the table also what gets through as another.
          </Hint>
          {found && <Notes tone="warning" lines={spuriousWarnings(found).map(inWindowTerms)} />}
        </Group>
      }
    >
      {found && traces && found.passages.length > 0 ? (
        <>
          <Plot
            name="Transmission of each mode"
            x={frequencyAxis(units)}
            y={CURVES.magnitude.axis}
            fitY={() => CURVES.magnitude.fit!([-found.attenuation - PLOTTED_BELOW, 0])}
            traces={traces}
            placeholder="No mode could be solved."
            limits={[
              {
                x: [found.band.start, found.band.stop],
                y: -found.attenuation,
                forbidden: 'above',
                failed: found.passages.some(({ bands }) => bands.length > 0),
              },
            ]}
          />
          <section className="findings" aria-label="Bands" tabIndex={0}>
            <Table
              label="Bands that each mode passes"
              head={['Mode', 'Result']}
              rows={spuriousRows(design, found).map(([mode, text]) => [mode, sentence(inWindowTerms(text))])}
            />
            <PartMark />
          </section>
        </>
      ) : (
        found && (
          <div className="empty">No mode but TE10 travels between two ports in this band. Raise its top.</div>
        )
      )}
    </StudyLayout>
  );
}
