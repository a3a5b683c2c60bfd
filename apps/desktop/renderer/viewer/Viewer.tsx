import { lazy, Suspense, useCallback, useMemo, useRef, useState, type ReactElement } from 'react';

import { portCount, type FieldOptions } from '@castellan/core';
import { Pause, Play, Scan, ZoomIn, ZoomOut } from 'lucide-react';
import { clamp } from '../plot/scale';
import { shownDesign, useDocument } from '../state/document';
import { useMarkedFrequency } from '../state/markers';
import { setView, usePreferences, useView } from '../state/view';
import { IconButton, Segments, Toggle } from '../ui/buttons';
import { optionsOf, Select } from '../ui/form';
import { errorLines, unloadedText } from '../ui/problems';
import { StaleMark, useStaleness } from '../ui/Stale';
import type { ArgumentsOf } from '../work/messages';
import { useTask } from '../work/useTask';
import { ColourScale } from './ColourScale';
import type { Lid } from './model';
import { drawnOf, type Drawn } from './parts';
import { PlanView } from './PlanView';
import type Scene from './Scene3d';
import type { Stage, StandardView } from './stage';
import { ZOOM_STEP, type Zoom } from './useFraming';

const Unloaded = (): ReactElement => <p className="picture empty">{unloadedText()}</p>;

const Scene3d = lazy<typeof Scene>(() => import('./Scene3d').catch(() => ({ default: Unloaded })));

const VIEWS: Record<StandardView, string> = { iso: 'Iso', top: 'Top', side: 'Side', end: 'End' };
const LIDS: Record<Lid, string> = { cutaway: 'Lid cut away', open: 'Lid off', closed: 'Lid on' };

const DRAFT_POINTS = 3000;

/** While the design is moving, a coarse field keeps up with it and leaves the processor to the response. */
function draftOf({ plan: { bounds } }: Drawn): FieldOptions {
  const aspect = clamp((bounds.zMax - bounds.zMin) / (bounds.xMax - bounds.xMin), [1 / 25, 25]);
  const [pointsAlong, pointsAcross] = [aspect, 1 / aspect].map(
    (ratio) => Math.round(Math.sqrt(DRAFT_POINTS * ratio)) | 1,
  );
  return { pointsAlong, pointsAcross, tolerance: 1e-2 };
}

export function Viewer({ visible }: { visible: boolean }): ReactElement {
  // While it is hidden, the view keeps its canvas but does no work.
  const design = useDocument((state) => (visible ? shownDesign(state) : state.settled));
  const moving = useDocument((state) => shownDesign(state) !== state.settled);
  const generation = useDocument((state) => state.generation);
  const { projection, showField } = usePreferences();
  const power = useView((view) => view.power);
  const ports = portCount(design);
  const port = Math.min(
    useView((view) => view.drivenPort),
    ports,
  );
  const frequency = useMarkedFrequency();
  const [lid, setLid] = useState<Lid>('cutaway');
  const [animated, setAnimated] = useState(false);
  const [hasWebGl, setHasWebGl] = useState(true);
  const stage = useRef<Stage>(undefined);
  const zoom = useRef<Zoom>(undefined);
  const onUnavailable = useCallback(() => setHasWebGl(false), []);

  const drawn = useMemo(() => drawnOf(design), [design]);
  const request = useMemo(
    (): ArgumentsOf<'field'> | undefined =>
      visible && showField && frequency
        ? [drawn.design, frequency, { power, port, ...(moving && draftOf(drawn)) }]
        : undefined,
    [visible, showField, drawn, frequency, power, port, moving],
  );
  const { value, error, pending } = useTask('field', request, generation);
  const field = error ? undefined : value;
  const stale = useStaleness({ value: field, pending });
  const picture = { drawn, field, animated };
  const solid = hasWebGl && projection === '3d';
  return (
    <section className="viewer" aria-label="Structure view" hidden={!visible}>
      <div className="toolbar">
        {hasWebGl ? (
          <Segments
            label="Projection"
            options={{ '3d': '3D', plan: 'Plan' }}
            value={projection}
            onChange={(next) => usePreferences.setState({ projection: next })}
          />
        ) : (
          <h2>Plan view (3D needs WebGL)</h2>
        )}
        {solid && (
          <>
            <div className="cluster" role="group" aria-label="Standard views">
              {optionsOf(VIEWS).map(([view, caption]) => (
                <button key={view} type="button" className="toggle" onClick={() => stage.current?.fit(view)}>
                  {caption}
                </button>
              ))}
              <IconButton icon={Scan} label="Fit to view" onClick={() => stage.current?.fit()} />
            </div>
            <Select label="Lid" value={lid} options={optionsOf(LIDS)} onChange={setLid} />
          </>
        )}
        {!solid && (
          <div className="cluster" role="group" aria-label="Zoom">
            <IconButton icon={ZoomIn} label="Zoom in" onClick={() => zoom.current?.by(ZOOM_STEP)} />
            <IconButton icon={ZoomOut} label="Zoom out" onClick={() => zoom.current?.by(1 / ZOOM_STEP)} />
            <IconButton icon={Scan} label="Fit to view" onClick={() => zoom.current?.fit()} />
          </div>
        )}
        <span className="spacer" />
        <Toggle
          on={showField}
          title="The electric field at the marker's frequency"
          onChange={(on) => usePreferences.setState({ showField: on })}
        >
          Field
        </Toggle>
        {showField && ports > 1 && (
          <Select
            label="Port that drives the field"
            value={String(port)}
            options={Array.from({ length: ports }, (_, i) => [String(i + 1), `Port ${i + 1}`])}
            onChange={(number) => setView({ drivenPort: Number(number) })}
          />
        )}
        <IconButton
          icon={animated ? Pause : Play}
          label={animated ? 'Stop the field' : 'Animate the field'}
          whyDisabled={!showField && 'Turn the field on first.'}
          onClick={() => setAnimated(!animated)}
        />
      </div>
      <div className="viewer-body" data-stale={!!stale}>
        {solid ? (
          <Suspense>
            <Scene3d {...picture} faded={!!stale} lid={lid} ref={stage} onUnavailable={onUnavailable} />
          </Suspense>
        ) : (
          <PlanView key={generation} {...picture} edited={design} ref={zoom} />
        )}
        {field && <ColourScale field={field} animated={animated} power={power} />}
        {error && <p className="colour-scale">No field: {errorLines(error)[0]}</p>}
        <StaleMark why={stale} />
      </div>
    </section>
  );
}
