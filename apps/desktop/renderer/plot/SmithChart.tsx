import { memo, useRef, useState, type MouseEvent, type ReactElement, type ReactNode } from 'react';
import { cx, isSwept, valueAt, type Complex } from '@castellan/core';
import { Maximize2 } from 'lucide-react';
import { IconButton } from '../ui/buttons';
import { fixed, significant } from '../ui/format';
import { PartMark } from '../ui/Stale';
import { useSize } from '../ui/useSize';
import { Legend } from './Legend';
import { pointText } from './reduce';
import { SavePlot } from './SavePlot';
import { clamp } from './scale';
import { tableOfTraces } from './table';
import { STROKES, type Axis, type Markers, type Trace } from './trace';
import { useDoubleClick } from './usePlotInput';

/** A reflection coefficient against frequency: `y` is its real part. */
export interface Locus extends Trace {
  readonly imaginary: Float64Array;
}

const RULINGS = [0.2, 0.5, 1, 2, 5];
const LABEL = { fill: 'var(--text-dim)', fontSize: 10, textAnchor: 'middle' } as const;

/** Lines of constant resistance and reactance. `r` is the radius of the unit circle in pixels. */
const Grid = memo(function Grid({ r }: { r: number }): ReactElement {
  const reactances = RULINGS.flatMap((x) => [x, -x]).map((x) => ({
    x,
    rim: { x: (r * (x * x - 1)) / (x * x + 1), y: (-r * 2 * x) / (x * x + 1) },
  }));
  const outside = 1 + 14 / r;
  return (
    <>
      <g fill="none" stroke="var(--line)">
        <path d={`M${-r},0H${r}`} />
        {RULINGS.map((value) => (
          <circle key={value} cx={(r * value) / (1 + value)} r={r / (1 + value)} />
        ))}
        {reactances.map(({ x, rim }) => (
          <path
            key={x}
            d={`M${r},0A${r / Math.abs(x)},${r / Math.abs(x)} 0 0 ${x > 0 ? 1 : 0} ${rim.x},${rim.y}`}
          />
        ))}
        <circle r={r} stroke="var(--line-strong)" />
      </g>
      {RULINGS.map((value) => (
        <text key={value} {...LABEL} x={(r * (value - 1)) / (value + 1) - 2} y={-3} textAnchor="end">
          {value}
        </text>
      ))}
      {reactances.map(({ x, rim }) => (
        <text key={x} {...LABEL} x={rim.x * outside} y={rim.y * outside + 3}>
          {`${x < 0 ? '−' : '+'}j${Math.abs(x)}`}
        </text>
      ))}
    </>
  );
});

const LocusLine = memo(function LocusLine({ r, ...locus }: Locus & { r: number }): ReactElement {
  const { label, y: real, imaginary, colour, style = 'solid' } = locus;
  let [path, lastX, lastY] = ['', Infinity, Infinity];
  for (let i = 0; i < real.length; i++) {
    const [x, y] = [r * real[i], -r * imaginary[i]];
    // Points within a pixel of the last add nothing to the picture.
    if (!(Math.abs(x - lastX) + Math.abs(y - lastY) >= 1.5)) continue;
    path += (path ? 'L' : 'M') + pointText(x, y);
    [lastX, lastY] = [x, y];
  }
  return (
    <path
      data-trace={label}
      d={path}
      fill="none"
      stroke={colour}
      strokeLinejoin="bevel"
      {...STROKES[style]}
    />
  );
});

function reflectionAt({ x, y, imaginary }: Locus, frequency: number): Complex | undefined {
  return isSwept(x, frequency)
    ? cx.complex(valueAt(x, y, frequency), valueAt(x, imaginary, frequency))
    : undefined;
}

function impedanceText(reflection?: Complex): string {
  if (!reflection) return '–';
  const { re, im } = cx.div(cx.add(cx.complex(1), reflection), cx.sub(cx.complex(1), reflection));
  return `z = ${fixed(re, 3)} ${im < 0 ? '−' : '+'} j${fixed(Math.abs(im), 3)}`;
}

interface SmithChartProps {
  readonly loci: readonly Locus[];
  readonly frequency: Axis;
  readonly markers: Markers;
  readonly children?: ReactNode;
}

export function SmithChart({ loci, frequency, markers, children }: SmithChartProps): ReactElement {
  const figure = useRef<HTMLElement>(null);
  const [area, size] = useSize<HTMLDivElement>();
  const [magnification, setMagnification] = useState(1);
  const [cursor, setCursor] = useState<number>();
  const r = Math.max(Math.min(size.width, size.height) / 2 - 22, 1) * magnification;
  const magnify = (factor: number): void => setMagnification(clamp(magnification * factor, [1, 40]));
  const resetHandlers = useDoubleClick(() => magnify(0), markers);
  const position: number | undefined = cursor ?? markers.positions[markers.active];

  function nearestFrequency({ currentTarget, clientX, clientY }: MouseEvent): number | undefined {
    if (loci.length === 0) return undefined;
    const box = currentTarget.getBoundingClientRect();
    const [re, im] = [(clientX - box.left - box.width / 2) / r, (box.top + box.height / 2 - clientY) / r];
    const [{ x, y, imaginary }] = loci;
    const distance = (i: number): number => Math.hypot(y[i] - re, imaginary[i] - im);
    return x[x.reduce((best, _, i) => (distance(i) < distance(best) ? i : best), 0)];
  }

  function onKey(key: string): void {
    const sweep = loci[0]?.x;
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (sweep && direction) {
      const span = [sweep[0], sweep.at(-1)!] as const;
      markers.place(
        markers.active,
        clamp((position ?? span[0]) + (direction * (span[1] - span[0])) / 400, span),
      );
    }
    magnify({ '+': 2, '=': 2, '-': 0.5, '0': 0 }[key] ?? 1);
  }

  const parts = (locus: Locus): Trace[] => [
    { ...locus, label: `${locus.label}, real` },
    { ...locus, label: `${locus.label}, imaginary`, y: locus.imaginary },
  ];
  const dot = (at: number, name: string): ReactNode => {
    const value = loci[0] && reflectionAt(loci[0], at);
    return (
      value && (
        <g key={name} transform={`translate(${r * value.re} ${-r * value.im})`} fill="var(--text)">
          <circle r={3} />
          <text x={5} y={-5} fontSize={10} fontWeight={600}>
            {name}
          </text>
        </g>
      )
    );
  };
  const centred = `translate(${size.width / 2} ${size.height / 2})`;
  const reader = cursor === undefined ? `M${markers.active + 1}` : 'Cursor';
  return (
    <figure className="plot" ref={figure} aria-label="Smith chart">
      <div className="toolbar">
        {children}
        <span className="spacer" />
        <IconButton
          icon={Maximize2}
          label="Reset zoom"
          whyDisabled={magnification === 1 && 'The chart is not zoomed.'}
          onClick={() => magnify(0)}
        />
        <SavePlot
          name="Smith chart"
          figure={figure}
          table={() => tableOfTraces(loci.flatMap(parts), frequency, { label: '' })}
        />
      </div>
      <Legend
        at={
          position === undefined
            ? ''
            : `${reader} ${significant(position / (frequency.scale ?? 1), 6)} ${frequency.unit}`
        }
        entries={loci.map((locus) => ({
          ...locus,
          reading: position === undefined ? '' : impedanceText(reflectionAt(locus, position)),
        }))}
      />
      <div
        className="plot-area"
        ref={area}
        tabIndex={0}
        role="application"
        aria-label="Smith chart plot"
        onPointerMove={(event) => setCursor(nearestFrequency(event))}
        onPointerLeave={() => setCursor(undefined)}
        onClick={(event) => {
          const nearest = nearestFrequency(event);
          if (nearest) markers.place(event.shiftKey ? markers.positions.length : markers.active, nearest);
        }}
        {...resetHandlers}
        onWheel={({ deltaY }) => magnify(Math.exp(-deltaY / 600))}
        onKeyDown={({ key }) => onKey(key)}
      >
        <svg className="plot-layer" {...size}>
          <g transform={centred}>
            <Grid r={r} />
            {loci.map((locus, i) => (
              <LocusLine key={i} r={r} {...locus} />
            ))}
            {markers.positions.map((at, i) => dot(at, `M${i + 1}`))}
            {cursor !== undefined && dot(cursor, '')}
          </g>
          <text {...LABEL} x={10} y={size.height - 8} textAnchor="start">
            z = Z / Z(TE10)
          </text>
        </svg>
        <PartMark />
      </div>
    </figure>
  );
}
