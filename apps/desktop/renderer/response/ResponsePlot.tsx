import { use, type ReactElement } from 'react';
import type { Display, Marker, Network, SParameter } from '@castellan/core';
import { Snowflake } from 'lucide-react';
import { Plot } from '../plot/Plot';
import { SmithChart } from '../plot/SmithChart';
import type { Bracket } from '../plot/trace';
import { useOverlays } from '../panels/measure/measurements';
import { useDocument } from '../state/document';
import { useMarkerList, useMarkers } from '../state/markers';
import { useResponse } from '../state/response';
import { changeView, useSavedView } from '../state/savedView';
import { IconButton, Segments, Toggle } from '../ui/buttons';
import { UnitsContext } from '../ui/NumberField';
import type { Solved } from '../work/tasks/solve';
import { CURVES, frequencyAxis, limitsOf, lociOf, tracesOf, type Source } from './curves';
import { markedBand, markedParameter } from './markedBand';
import { freeze, memorySources, whyNotFrozen } from './memories';
import { ParameterToggles } from './ParameterToggles';
import { showsReflections, useShown } from './shown';

const DISPLAYS: Record<Display, string> = {
  magnitude: 'Magnitude',
  phase: 'Phase',
  delay: 'Delay',
  vswr: 'VSWR',
  smith: 'Smith',
};

function useDisplay(): { display: Display; shown: SParameter[]; unwrapPhase: boolean } {
  const display = useSavedView('display') ?? 'magnitude';
  return { display, shown: useShown(display), unwrapPhase: !!useSavedView('unwrapPhase') };
}

function Controls(): ReactElement {
  const { display, unwrapPhase } = useDisplay();
  const memories = useSavedView('memories');
  return (
    <>
      <Segments
        label="Display"
        options={DISPLAYS}
        value={display}
        onChange={(next) => changeView({ display: next === 'magnitude' ? undefined : next })}
      />
      <ParameterToggles display={display} />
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
    firstColour: simulation.ports * (i + 1),
  }));
  return [{ network: plotted }, ...higher];
}

function markedBands(network: Network, markers: readonly Marker[], shown: readonly SParameter[]): Bracket[] {
  return markers.flatMap((marker) => {
    const parameter = markedParameter(marker, network.ports);
    if (!marker.down || !shown.includes(parameter)) return [];
    return (
      markedBand(tracesOf({ network }, 'magnitude', [parameter])[0], marker.frequency, marker.down) ?? []
    );
  });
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
        solved && display === 'magnitude' ? markedBands(solved.plotted, markerList, shown) : undefined
      }
      savedAs={curve}
      steady={moving}
    >
      {CONTROLS}
    </Plot>
  );
}
