import { useMemo, type ReactElement } from 'react';
import { unitsOf } from '@castellan/core';
import { describeCommand } from '../../shared/menu';
import { MaterialsPanel } from '../panels/materials/MaterialsPanel';
import { ComparisonPane } from '../panels/measure/ComparisonPane';
import { useExtractionSettings } from '../panels/measure/extraction';
import { ExtractionView } from '../panels/measure/ExtractionView';
import { useFit } from '../panels/measure/fitting';
import { useMeasurements } from '../panels/measure/measurements';
import { MeasurePanel } from '../panels/measure/MeasurePanel';
import { OptimisePanel } from '../panels/optimise/OptimisePanel';
import { StaleComparison } from '../panels/measure/StaleComparison';
import { SpecifyPanel } from '../panels/specify/SpecifyPanel';
import { SpecifyView } from '../panels/specify/SpecifyView';
import { StartPanel } from '../panels/start/StartPanel';
import { StructurePanel } from '../panels/structure/StructurePanel';
import { Studies } from '../panels/studies/Studies';
import { useYield } from '../panels/yield/runYield';
import { YieldPanel } from '../panels/yield/YieldPanel';
import { YieldView } from '../panels/yield/YieldView';
import { Inspector } from '../response/Inspector';
import { ResponsePlot } from '../response/ResponsePlot';
import { StaleResponse } from '../response/StaleResponse';
import { useDocument } from '../state/document';
import { usePreferences, useView, type Workspace } from '../state/view';
import { UnitsContext } from '../ui/NumberField';
import { Viewer } from '../viewer/Viewer';
import { Dialogs } from './Dialogs';
import { Guard } from './Guard';
import { Notices } from './Notices';
import { Rail } from './Rail';
import { Splitter } from './Splitter';
import { StatusBar } from './StatusBar';
import { TopBar } from './TopBar';

const PANELS = {
  start: StartPanel,
  specify: SpecifyPanel,
  structure: StructurePanel,
  materials: MaterialsPanel,
  optimise: OptimisePanel,
  yield: YieldPanel,
  measure: MeasurePanel,
};

/** The structure over its response. It stays mounted while hidden, which keeps the camera and the zoom. */
function DesignView({ visible, comparing }: { visible: boolean; comparing: boolean }): ReactElement {
  const split = usePreferences((preferences) => preferences.split);
  const generation = useDocument((state) => state.generation);
  const showsFit = useFit(({ fitted, pane }) => !!fitted && pane === 'fit');
  return (
    <>
      <main
        className="centre split"
        hidden={!visible}
        style={{ gridTemplateRows: `${100 * split}% auto 1fr` }}
      >
        <Viewer visible={visible && !comparing} />
        {comparing && (
          <StaleComparison unless={showsFit}>
            <ComparisonPane />
          </StaleComparison>
        )}
        <Splitter split={split} />
        <StaleResponse>
          <ResponsePlot key={generation} />
        </StaleResponse>
      </main>
      {visible && <Inspector />}
    </>
  );
}

function Work({ workspace }: { workspace: Workspace }): ReactElement {
  const hasYield = useYield(({ run }) => run !== undefined);
  const hasMeasurement = useMeasurements(({ placed, chosen }) => !!placed[chosen]?.network);
  const extracts = useExtractionSettings(({ analysis }) => analysis === 'matrix');
  const Panel = workspace === 'studies' ? undefined : PANELS[workspace];
  const Instead =
    workspace === 'studies'
      ? Studies
      : workspace === 'specify'
        ? SpecifyView
        : workspace === 'yield' && hasYield
          ? YieldView
          : workspace === 'measure' && hasMeasurement && extracts
            ? ExtractionView
            : undefined;
  return (
    <>
      {Panel && (
        <section className="panel" aria-label={`${describeCommand(`show-${workspace}`).label} panel`}>
          <Panel />
        </section>
      )}
      {Instead && <Instead />}
      <DesignView visible={!Instead} comparing={workspace === 'measure' && hasMeasurement} />
    </>
  );
}

export function App(): ReactElement {
  const chosenUnits = useDocument(({ design }) => design.units);
  const units = useMemo(() => unitsOf({ units: chosenUnits }), [chosenUnits]);
  const workspace = useView((view) => view.workspace);
  const generation = useDocument((state) => state.generation);
  const showPanel = usePreferences((preferences) => preferences.showPanel);
  const showResults = usePreferences((preferences) => preferences.showResults);
  return (
    <UnitsContext value={units}>
      <TopBar />
      <Notices />
      <div className="work" data-panel={showPanel} data-results={showResults}>
        <Rail />
        <Guard subject={`${workspace} ${generation}`}>
          <Work workspace={workspace} />
        </Guard>
      </div>
      <StatusBar />
      <Guard subject={generation}>
        <Dialogs />
      </Guard>
    </UnitsContext>
  );
}
