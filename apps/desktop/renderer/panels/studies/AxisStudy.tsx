import { use, useMemo, type ReactElement } from 'react';
import { hostPermittivity, type Design, type Medium, type Rotation } from '@castellan/core';
import { withMedium } from '../../editor/mediumEdits';
import { Plot } from '../../plot/Plot';
import { extentOf, spanOf } from '../../plot/scale';
import { seriesColour } from '../../plot/trace';
import { CURVES, frequencyAxis, tracesOf } from '../../response/curves';
import { usualFor } from '../../response/shown';
import { useDocument } from '../../state/document';
import { useMarkers } from '../../state/markers';
import { forSolver } from '../../state/response';
import { setView, useView } from '../../state/view';
import { Button } from '../../ui/buttons';
import { Group, Hint, Table } from '../../ui/form';
import { frequencyDigits, significant } from '../../ui/format';
import { UnitsContext } from '../../ui/NumberField';
import type { ArgumentsOf } from '../../work/messages';
import { useTask } from '../../work/useTask';
import { AXIS_CASES } from '../materials/MediumEditor';
import { StudyLayout } from './StudyLayout';

const CASES = Object.entries<Rotation>(AXIS_CASES);

function uniaxialMedia({ media = {}, sections, windows = [] }: Design): [string, Medium][] {
  return Object.entries(media).filter(
    ([name, { permittivity }]) =>
      typeof permittivity === 'object' &&
      'ordinary' in permittivity &&
      [...sections, ...windows].some(({ medium }) => medium === name),
  );
}

export function AxisStudy(): ReactElement {
  const units = use(UnitsContext);
  const design = useDocument((state) => state.settled);
  const tolerance = useView((view) => view.tolerance);
  const markers = useMarkers();
  const media = useMemo(() => uniaxialMedia(design), [design]);
  const request = useMemo((): ArgumentsOf<'solveEach'> | undefined => {
    const turned = (rotation: Rotation): Design =>
      media.reduce(
        (next, [name, medium]) => withMedium(next, name, { ...medium, rotation }),
        forSolver(design),
      );
    return media.length > 0 ? [CASES.map(([, rotation]) => turned(rotation)), tolerance] : undefined;
  }, [design, media, tolerance]);
  const task = useTask('solveEach', request);
  const traces = task.value?.map(({ plotted }) =>
    tracesOf({ network: plotted }, 'magnitude', usualFor('magnitude', plotted.ports)),
  );
  // The first transmission, or a one-port's reflection.
  const compared = traces?.map((own) => own[1] ?? own[0]);
  const rows = useMemo(
    () =>
      task.value?.map(({ figures: { centre, bandwidth } }, i) => {
        const seen = hostPermittivity({ ...media[0][1], rotation: CASES[i][1] });
        return [
          CASES[i][0].slice(0, 7),
          significant(seen, 4),
          ...[centre, bandwidth].map((hertz) => (hertz ? frequencyDigits(hertz, units) : '–')),
        ];
      }),
    [task.value, media, units],
  );
  return (
    <StudyLayout
      task={task}
      settings={
        <Group title="The three cases">
          {media.length > 0 ? (
            <Hint>
              The design with the optic axis of {media.map(([name]) => name).join(' and ')} turned each way.
              The field sees only εyy, so the cases along z and x are the same.
            </Hint>
          ) : (
            <Hint>
              No section is filled with a uniaxial medium.{' '}
              <Button className="link" onClick={() => setView({ workspace: 'materials' })}>
                Add one in Materials
              </Button>
            </Hint>
          )}
          {rows && (
            <Table
              label="Optic-axis figures"
              head={['Axis', 'εyy', `Centre, ${units.frequency}`, `Width, ${units.frequency}`]}
              rows={rows}
            />
          )}
        </Group>
      }
    >
      {traces && compared && (
        <>
          <div className="side-by-side">
            {traces.map((own, i) => (
              <Plot
                key={i}
                zoomGroup="sweep"
                name={CASES[i][0]}
                x={frequencyAxis(units)}
                y={CURVES.magnitude.axis}
                fitY={() => CURVES.magnitude.fit!(extentOf(traces.flat(), spanOf(own)))}
                traces={own}
                markers={markers}
              />
            ))}
          </div>
          <Plot
            name="The three together"
            zoomGroup="sweep"
            x={frequencyAxis(units)}
            y={{ label: compared[0].label, unit: 'dB' }}
            fitY={CURVES.magnitude.fit}
            markers={markers}
            traces={compared.map((trace, i) => ({
              ...trace,
              label: CASES[i][0],
              colour: i === 2 ? 'var(--text)' : seriesColour(i),
              style: i === 2 ? 'dashed' : 'solid',
            }))}
          />
        </>
      )}
    </StudyLayout>
  );
}
