import type { ReactElement } from 'react';
import { STROKES, type Trace } from './trace';

export interface LegendEntry extends Pick<Trace, 'label' | 'colour' | 'style'> {
  readonly band?: boolean;
  readonly reading?: string;
}

function Swatch({ colour, style = 'solid', band }: LegendEntry): ReactElement {
  return (
    <svg className="swatch" width={20} height={10} aria-hidden>
      <g stroke={colour} {...STROKES[style]}>
        {band ? <path d="M0,5H20" strokeWidth={9} strokeOpacity={0.3} /> : <path d="M0,5H20" />}
        {style === 'measured' && <circle cx={10} cy={5} r={2.5} fill="var(--surface)" />}
      </g>
    </svg>
  );
}

/** Names the traces, and reads each of them at the cursor or the marker, whose position is `at`. */
export function Legend({ at, entries }: { at?: string; entries: readonly LegendEntry[] }): ReactElement {
  return (
    <div className="legend">
      {entries.map((entry, i) => (
        <span key={i} className="legend-entry" title={entry.label}>
          <Swatch {...entry} />
          <span className="legend-label">{entry.label}</span>
          <span className={entry.band ? 'reading band' : 'reading'} data-reading={entry.label}>
            {entry.reading}
          </span>
        </span>
      ))}
      <span className="legend-position">{at}</span>
    </div>
  );
}
