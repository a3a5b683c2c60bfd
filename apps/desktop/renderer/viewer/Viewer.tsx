import { lazy, Suspense, useCallback, useMemo, useRef, useState, type ReactElement } from 'react';

import { extentOf, portCount, type FieldOptions } from '@castellan/core';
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
import { sawCutOf, sidePlaneOf, type SidePlane } from './elevation';
import type { Lid } from './model';
import { drawnOf, riseOf, type Drawn } from './parts';
import { PlanView } from './PlanView';
import type Scene from './Scene3d';
import { SideView } from './SideView';
import type { Stage, StandardView } from './stage';
import { ZOOM_STEP, type Zoom } from './useFraming';

const Unloaded = (): ReactElement => <p className="picture empty">{unloadedText()}</p>;

const Scene3d = lazy<typeof Scene>(() => import('./Scene3d').catch(() => ({ default: Unloaded })));

const VIEWS: Record<StandardView, string> = { iso: 'Iso', top: 'Top', side: 'Side', end: 'End' };
const LIDS: Record<Lid, string> = { cutaway: 'Lid cut away', open: 'Lid off', closed: 'Lid on' };

const FLAT_PROJECTIONS = { plan: 'Plan', side: 'Side cut' };

const DRAFT_POINTS = 3000;

/** While the design is moving, a coarse field keeps up with it and leaves the processor to the response. */
function draftOf({ plan }: Drawn, side?: SidePlane): FieldOptions {
  const [along, across] = [
    extentOf(plan.bounds, side?.axis ?? 'z'),
    side ? riseOf(plan) : extentOf(plan.bounds, 'x'),
  ];
  const aspect = clamp((along[1] - along[0]) / (across[1] - across[0]), [1 / 25, 25]);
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
  const solid = hasWebGl && projection === '3d';
  const canBeSawn = useMemo(() => sawCutOf(drawn) !== undefined, [drawn]);
  const through = useView(({ selection }) => selection?.section);
  const { axis, at } = sidePlaneOf(drawn, through);
  const isFromSide = projection === 'side' || (solid && lid === 'cutaway' && canBeSawn);
  const side = useMemo(() => (isFromSide ? { axis, at } : undefined), [isFromSide, axis, at]);
  const request = useMemo(
    (): ArgumentsOf<'field'> | undefined =>
      visible && showField && frequency
        ? [drawn.design, frequency, { power, port, ...(moving && draftOf(drawn, side)) }, side]
        : undefined,
    [visible, showField, drawn, frequency, power, port, moving, side],
  );
  const { value, error, pending } = useTask('field', request, generation);
  // A picture of another cut would be drawn in the wrong place.
  const field = error || value?.side?.axis !== side?.axis ? undefined : value;
  const stale = useStaleness({ value: field, pending });
  const picture = { drawn, field, animated };
  return (
    <section className="viewer" aria-label="Structure view" hidden={!visible}>
      <div className="toolbar">
        {!hasWebGl && <h2>{isFromSide ? 'Side' : 'Plan'} view (3D needs WebGL)</h2>}
        <Segments<string>
          label="Projection"
          options={hasWebGl ? { '3d': '3D', ...FLAT_PROJECTIONS } : FLAT_PROJECTIONS}
          value={solid || projection === 'side' ? projection : 'plan'}
          onChange={(next) => usePreferences.setState({ projection: next as typeof projection })}
        />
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
            <Select
              label="Lid"
              value={lid}
              options={optionsOf(canBeSawn ? { ...LIDS, cutaway: 'Cut in half' } : LIDS)}
              onChange={setLid}
            />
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
        ) : isFromSide ? (
          <SideView key={generation} {...picture} edited={design} through={through} ref={zoom} />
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
