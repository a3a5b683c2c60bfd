/** What is drawn over the axes. */
import { memo, type ReactElement, type ReactNode } from 'react';
import { bandPath, linePath, visiblePoints } from './reduce';
import { clamp, pixelX, pixelY, type Frame } from './scale';
import { STROKES, type Bracket, type Limit, type Trace } from './trace';

const DOT_SPACING = 28;

/** One sheet of the plot, cut off at the axes. Each is composited apart, so that one can change alone. */
export function Layer({ frame, children }: { frame: Frame; children: ReactNode }): ReactElement {
  const { left, top, width, height } = frame;
  return (
    <svg className="plot-layer" width={left + width} height={top + height}>
      <svg
        x={left}
        y={top - 1}
        width={width}
        height={height + 1}
        viewBox={`${left} ${top - 1} ${width} ${height + 1}`}
      >
        {children}
      </svg>
    </svg>
  );
}

/** Rings along a measured trace, so that it is told from a simulated one even without colour. */
function ringsPath({ x, y }: Trace, frame: Frame): string {
  let [path, next] = ['', -Infinity];
  for (const i of visiblePoints(x, y, frame)) {
    const at = pixelX(frame, x[i]);
    if (at < next || !Number.isFinite(y[i])) continue;
    path += `M${(at - 2.5).toFixed(1)},${pixelY(frame, y[i]).toFixed(1)}a2.5,2.5 0 1 0 5,0a2.5,2.5 0 1 0 -5,0`;
    next = at + DOT_SPACING;
  }
  return path;
}

export const TraceLine = memo(function TraceLine({
  frame,
  ...trace
}: Trace & { frame: Frame }): ReactElement {
  const { label, x, y, lower, colour, style = 'solid' } = trace;
  if (lower)
    return <path data-trace={label} d={bandPath(x, y, lower, frame)} fill={colour} fillOpacity={0.25} />;
  return (
    <g stroke={colour} fill="none" strokeLinejoin="bevel" {...STROKES[style]}>
      <path data-trace={label} d={linePath(x, y, frame)} />
      {(style === 'measured' || x.length === 1) && <path d={ringsPath(trace, frame)} fill="var(--surface)" />}
    </g>
  );
});

export function LimitMark({ frame, limit }: { frame: Frame; limit: Limit }): ReactElement {
  const [from, to] = limit.x.map((x) => pixelX(frame, x));
  // A limit at one frequency still needs some width to be seen.
  const [left, width] = to - from < 8 ? [(from + to) / 2 - 4, 8] : [from, to - from];
  const y = pixelY(frame, limit.y);
  const edge = limit.forbidden === 'above' ? frame.top : frame.top + frame.height;
  const colour = limit.failed ? 'var(--bad)' : 'var(--text-dim)';
  return (
    <g data-limit={limit.failed ? 'fail' : 'pass'}>
      <rect
        x={left}
        width={width}
        y={Math.min(y, edge)}
        height={Math.abs(y - edge)}
        fill={colour}
        fillOpacity={0.11}
      />
      <line x1={left} x2={left + width} y1={y} y2={y} stroke={colour} strokeWidth={1.5} />
      {limit.label && (
        <text x={left + 2} y={y + (limit.forbidden === 'above' ? -3 : 11)} fill={colour} fontSize={10}>
          {limit.label}
        </text>
      )}
    </g>
  );
}

export function BracketMark({ frame, x, y }: Bracket & { frame: Frame }): ReactElement {
  const [from, to] = x.map((end) => pixelX(frame, end));
  const level = pixelY(frame, y);
  return (
    <path data-bracket d={`M${from},${level - 5}v10m0,-5H${to}m0,-5v10`} fill="none" stroke="var(--text)" />
  );
}

interface MarkerProps {
  readonly frame: Frame;
  readonly position: number;
  readonly index: number;
  readonly active: boolean;
}

export function MarkerMark({ frame, position, index, active }: MarkerProps): ReactElement | null {
  if (clamp(position, frame.x) !== position) return null;
  const colour = active ? 'var(--text)' : 'var(--text-dim)';
  return (
    <g transform={`translate(${pixelX(frame, position)} ${frame.top})`}>
      <line y2={frame.height} stroke={colour} strokeDasharray="2 3" />
      <path d="M-4,-5H4L0,0Z" fill={colour} />
      <text
        y={-8}
        textAnchor="middle"
        fontSize={10}
        fontWeight={600}
        fill={colour}
        stroke="var(--surface)"
        strokeWidth={5}
        paintOrder="stroke"
      >
        {/* One text node, or the halo of the second would cut into the first. */}
        {`M${index + 1}`}
      </text>
    </g>
  );
}
