import { use, type ReactElement } from 'react';
import {
  PLOTTED_PARAMETERS,
  type Display,
  type Marker,
  type Network,
  type PlottedParameter,
} from '@castellan/core';
import { Snowflake } from 'lucide-react';
import { Plot } from '../plot/Plot';
import { SmithChart } from '../plot/SmithChart';
import type { Bracket } from '../plot/trace';
import { useOverlays } from '../panels/measure/measurements';
import { useDocument } from '../state/document';
import { useMarkerList, useMarkers } from '../state/markers';
import { useResponse } from '../state/response';
import { changeView, savedView, useSavedView } from '../state/savedView';
import { IconButton, Segments, Toggle } from '../ui/buttons';
import { UnitsContext } from '../ui/NumberField';
import type { Solved } from '../work/tasks/solve';
import { CURVES, frequencyAxis, isReflection, limitsOf, lociOf, tracesOf, type Source } from './curves';
import { markedBand } from './markedBand';
import { freeze, memorySources, whyNotFrozen } from './memories';

const DISPLAYS: Record<Display, string> = {
  magnitude: 'Magnitude',
  phase: 'Phase',
  delay: 'Delay',
  vswr: 'VSWR',
  smith: 'Smith',
};
const USUAL_PARAMETERS: Record<Display, readonly PlottedParameter[]> = {
  magnitude: ['S11', 'S21'],
  phase: ['S21'],
  delay: ['S21'],
  vswr: ['S11'],
  smith: ['S11'],
};

const showsReflections = (display: Display): boolean => display === 'vswr' || display === 'smith';

const offeredBy = (display: Display): PlottedParameter[] =>
  PLOTTED_PARAMETERS.filter((name) => isReflection(name) || !showsReflections(display));

function useDisplay(): { display: Display; shown: PlottedParameter[]; unwrapPhase: boolean } {
  const display = useSavedView('display') ?? 'magnitude';
  const chosen = useSavedView('parameters')?.[display] ?? USUAL_PARAMETERS[display];
  const shown = offeredBy(display).filter((name) => chosen.includes(name));
  return { display, shown: shown.length > 0 ? shown : ['S11'], unwrapPhase: !!useSavedView('unwrapPhase') };
}

function Controls(): ReactElement {
  const { display, shown, unwrapPhase } = useDisplay();
  const memories = useSavedView('memories');
  return (
    <>
      <Segments
        label="Display"
        options={DISPLAYS}
        value={display}
        onChange={(next) => changeView({ display: next === 'magnitude' ? undefined : next })}
      />
      <div className="cluster" role="group" aria-label="Parameters">
        {offeredBy(display).map((name) => (
          <Toggle
            key={name}
            on={shown.includes(name)}
            onChange={(on) =>
              changeView({
                parameters: {
                  ...savedView().parameters,
                  [display]: on ? [...shown, name] : shown.filter((other) => other !== name),
                },
              })
            }
          >
            {name}
          </Toggle>
        ))}
      </div>
      {display === 'phase' && (
        <Toggle on={unwrapPhase} onChange={(on) => changeView({ unwrapPhase: on || undefined })}>
          Unwrap
        </Toggle>
      )}
      <IconButton
        icon={Snowflake}
        label="Freeze the response"
        whyDisabled={whyNotFrozen(memories)}
        onClick={freeze}
      />
    </>
  );
}

/** One element for good, so that React passes over the controls when the response changes. */
const CONTROLS = <Controls />;

function simulatedSources({ simulation, plotted }: Solved): Source[] {
  const higher = (simulation.higherModes ?? []).map(({ mode, s }, i): Source => ({
    network: { ...simulation, s },
    name: `TE${mode}0`,
    style: 'dotted',
    firstColour: 2 + 2 * i,
  }));
  return [{ network: plotted }, ...higher];
}

function markedBands(network: Network, markers: readonly Marker[]): Bracket[] {
  const [transmission] = tracesOf({ network }, 'magnitude', ['S21']);
  return markers.flatMap(({ frequency, down }) => (down && markedBand(transmission, frequency, down)) || []);
}

export function ResponsePlot(): ReactElement {
  const units = use(UnitsContext);
  const solved = useResponse((state) => state.solved);
  const { display, shown, unwrapPhase } = useDisplay();
  const memories = useSavedView('memories');
  const markerList = useMarkerList();
  const failed = useResponse(({ error }) => error !== undefined);
  const moving = useDocument((state) => state.design !== state.settled);
  const markers = useMarkers();
  const overlays = useOverlays();
  const live = solved ? simulatedSources(solved).slice(0, showsReflections(display) ? 1 : undefined) : [];
  const still = [...memorySources(memories), ...overlays];
  const x = frequencyAxis(units);

  if (display === 'smith')
    return (
      <SmithChart
        loci={[...live, ...still].flatMap((source) => lociOf(source, shown))}
        frequency={x}
        markers={markers}
      >
        {CONTROLS}
      </SmithChart>
    );
  const curve = display === 'phase' && unwrapPhase ? 'unwrapped' : display;
  return (
    <Plot
      name="Response"
      placeholder={failed ? 'This design could not be solved.' : 'Solving…'}
      zoomGroup="sweep"
      x={x}
      y={CURVES[curve].axis}
      fitY={CURVES[curve].fit}
      traces={live.flatMap((source) => tracesOf(source, curve, shown))}
      backdrop={still.flatMap((source) => tracesOf(source, curve, shown))}
      limits={display === 'magnitude' ? limitsOf(solved?.mask, shown) : []}
      markers={markers}
      brackets={
        solved && display === 'magnitude' && shown.includes('S21')
          ? markedBands(solved.plotted, markerList)
          : undefined
      }
      savedAs={curve}
      steady={moving}
    >
      {CONTROLS}
    </Plot>
  );
}
