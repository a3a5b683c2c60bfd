import { use, type ReactElement } from 'react';
import { formatError, ON_TARGET, type Deviation } from '@castellan/synthesis';
import { sentence } from '../../ui/format';
import { UnitsContext } from '../../ui/NumberField';

/** Full scale, in the matrix's units. It moves in steps, so that a bar is seen to shrink as a screw is turned. */
const SCALES = [0.05, 0.2, 1, 5];

/** All bars have one scale, on which equal lengths do about equal harm. High and strong are to the right. */
export function DeviationBars({ deviations }: { deviations: readonly Deviation[] }): ReactElement {
  const units = use(UnitsContext);
  const largest = Math.max(...deviations.map(({ normalised }) => Math.abs(normalised)));
  const scale = SCALES.find((each) => each >= largest) ?? largest;
  const row = (deviation: Deviation): ReactElement => {
    const { name, normalised } = deviation;
    const length = (50 * Math.abs(normalised)) / scale;
    return (
      <li key={name} data-deviation={name} data-on-target={Math.abs(normalised) <= ON_TARGET}>
        <span>{sentence(name)}</span>
        <span className="track" aria-hidden>
          <span style={{ left: `${normalised < 0 ? 50 - length : 50}%`, width: `${length}%` }} />
        </span>
        <span>{formatError(deviation, units)}</span>
      </li>
    );
  };
  return (
    <div className="deviations" tabIndex={0} role="group" aria-label="Against the target">
      <ul>{deviations.filter(({ kind }) => kind === 'resonator').map(row)}</ul>
      <ul>{deviations.filter(({ kind }) => kind !== 'resonator').map(row)}</ul>
    </div>
  );
}
