import { useMemo, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { isSwept, valueAt, type PlotAxis } from '@castellan/core';
import { Maximize2 } from 'lucide-react';
import { IconButton } from '../ui/buttons';
import { fixed, significant } from '../ui/format';
import { PartMark } from '../ui/Stale';
import { useSize } from '../ui/useSize';
import { Axes, frameWithin } from './Axes';
import { AxisLimits } from './AxisLimits';
import { HandleMark } from './HandleMark';
import { Legend } from './Legend';
import { BracketMark, Layer, LimitMark, MarkerMark, TraceLine } from './marks';
import { SavePlot } from './SavePlot';
import { dataX, extentOf, rounded, spanOf, widened } from './scale';
import { tableOfTraces } from './table';
import {
  titleOf,
  type Axis,
  type Bracket,
  type Handles,
  type Limit,
  type Markers,
  type Range,
  type Trace,
} from './trace';
import { usePlotInput } from './usePlotInput';
import { useZoom } from './useZoom';

export interface PlotProps {
  /** Names the plot to screen readers, and its saved files. */
  readonly name: string;
  readonly x: Axis;
  readonly y: Axis;
  /** These set the ranges of the axes. */
  readonly traces: readonly Trace[];
  /** Drawn behind, in a layer that is not painted again when `traces` change. */
  readonly backdrop?: readonly Trace[];
  /** Turns the extent of the traces into the range to show. */
  readonly fitY?: (extent: Range) => Range;
  /** Holds the range where it is, so that the grid stands still under a moving trace. */
  readonly steady?: boolean;
  /** Plots that name the same group zoom along x together. */
  readonly zoomGroup?: string;
  /** The axis of the design's saved view that keeps this plot's limits in y. */
  readonly savedAs?: PlotAxis;
  /** Stands in for the axes while there are no traces. */
  readonly placeholder?: string;
  /** Another plot's traces, whose span in x this one takes. */
  readonly alignWith?: readonly Pick<Trace, 'x'>[];
  readonly limits?: readonly Limit[];
  readonly markers?: Markers;
  readonly handles?: Handles;
  readonly brackets?: readonly Bracket[];
  /** Controls to stand before the plot's own. */
  readonly children?: ReactNode;
}

/** A level below this is what rounding leaves of zero, as in the reflection of a plain guide. */
const ROUNDING_DB = -280;

export function readTrace({ x, y, lower }: Trace, position: number, { unit, scale = 1 }: Axis): string {
  const value = isSwept(x, position) ? valueAt(x, y, position) / scale : NaN;
  if (Number.isNaN(value)) return '–';
  if (unit === 'dB' && value < ROUNDING_DB) return `< ${fixed(ROUNDING_DB, 0)}`;
  const text = (level: number): string =>
    unit === 'dB' || unit === '°' ? fixed(level, 2) : significant(level, 4);
  return lower ? `${text(valueAt(x, lower, position) / scale)} to ${text(value)}` : text(value);
}

export function Plot(props: PlotProps): ReactElement {
  const { name, x, y, traces, backdrop = [], fitY = rounded, limits = [], markers, steady, children } = props;
  const figure = useRef<HTMLElement>(null);
  const [area, size] = useSize<HTMLDivElement>();
  const [zoom, setZoom] = useZoom(props.zoomGroup ?? name, y, props.savedAs);

  const [x0, x1] = zoom.x ? widened(zoom.x) : spanOf(props.alignWith ?? traces);
  const { scale: yScale = 1 } = y;
  const extent = extentOf(traces, [x0, x1]);
  const fitted = fitY(extent[0] <= extent[1] ? extent : [0, yScale]);
  const [held, setHeld] = useState<Range>();
  if (!!steady !== !!held) setHeld(steady ? fitted : undefined);
  const [y0, y1] = widened(zoom.y ?? held ?? fitted);
  const frame = useMemo(() => frameWithin(size, [x0, x1], [y0, y1], yScale), [size, x0, x1, y0, y1, yScale]);
  const { handlers, cursor, boxFrom } = usePlotInput(frame, zoom, setZoom, markers);

  const all = [...traces, ...backdrop];
  const position = cursor ? dataX(frame, cursor.x) : markers?.positions[markers.active];
  const reader = cursor ? 'Cursor' : `M${(markers?.active ?? 0) + 1}`;
  const line = (trace: Trace, i: number): ReactElement => <TraceLine key={i} frame={frame} {...trace} />;
  return (
    <figure className="plot" ref={figure} aria-label={name}>
      <div className="toolbar">
        {children ?? <h2>{name}</h2>}
        <span className="spacer" />
        <div className="cluster">
          <AxisLimits axes={{ x, y }} frame={frame} zoom={zoom} onChange={setZoom} />
          <IconButton
            icon={Maximize2}
            label="Reset zoom"
            whyDisabled={!zoom.x && !zoom.y && 'The axes already follow the data.'}
            onClick={() => setZoom({})}
          />
          <SavePlot name={name} figure={figure} table={() => tableOfTraces(all, x, y)} />
        </div>
      </div>
      <Legend
        at={
          position === undefined
            ? ''
            : `${reader} ${significant(position / (x.scale ?? 1), 6)} ${x.unit ?? ''}`
        }
        entries={all.map((trace) => ({
          ...trace,
          band: !!trace.lower,
          reading: position === undefined ? '' : readTrace(trace, position, y),
        }))}
      />
      <div
        className="plot-area"
        ref={area}
        tabIndex={0}
        role="application"
        aria-label={`${name} plot`}
        {...handlers}
      >
        {traces.length === 0 && <div className="empty">{props.placeholder}</div>}
        {traces.length > 0 && frame.width > 0 && frame.height > 0 && (
          <>
            <Axes
              frame={frame}
              xTitle={titleOf(x)}
              yTitle={titleOf(y)}
              xScale={x.scale ?? 1}
              yScale={yScale}
            />
            {backdrop.length > 0 && <Layer frame={frame}>{backdrop.map(line)}</Layer>}
            <Layer frame={frame}>
              {limits.map((limit, i) => (
                <LimitMark key={i} frame={frame} limit={limit} />
              ))}
              {traces.map(line)}
              {props.brackets?.map((bracket, i) => (
                <BracketMark key={i} frame={frame} {...bracket} />
              ))}
            </Layer>
            <svg className="plot-layer" {...size}>
              {markers?.positions.map((at, i) => (
                <MarkerMark key={i} frame={frame} position={at} index={i} active={i === markers.active} />
              ))}
              {props.handles?.positions.map((_, i) => (
                <HandleMark key={i} frame={frame} axis={x} handles={props.handles!} index={i} />
              ))}
              {cursor && !boxFrom && (
                <path className="cursor" d={`M${cursor.x},${frame.top}v${frame.height}`} />
              )}
              {cursor && boxFrom && (
                <path
                  className="cursor box"
                  d={`M${boxFrom.x},${boxFrom.y}H${cursor.x}V${cursor.y}H${boxFrom.x}Z`}
                />
              )}
            </svg>
          </>
        )}
        <PartMark />
      </div>
    </figure>
  );
}
