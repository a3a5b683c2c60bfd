import { use, type ReactElement, type ReactNode } from 'react';
import {
  fromSI,
  isReflection,
  isSwept,
  LIMITS,
  sParameters,
  valueAt,
  type Marker,
  type Network,
} from '@castellan/core';
import { MoveHorizontal, Plus, Triangle, X } from 'lucide-react';
import { readTrace } from '../plot/Plot';
import type { Trace } from '../plot/trace';
import { middleOf, removeMarker, setMarker, TOO_MANY_MARKERS, useMarkerList } from '../state/markers';
import { useResponse } from '../state/response';
import { setView, useView } from '../state/view';
import { IconButton } from '../ui/buttons';
import { Facts, Group, Hint, NumberRow, Select, SelectRow } from '../ui/form';
import { bandText, fixed, frequencyText, signed, significant, widthText } from '../ui/format';
import { NumberField, positive, UnitsContext, within } from '../ui/NumberField';
import { CURVES, tracesOf } from './curves';
import { markedBand, markedParameter } from './markedBand';
import { useShown } from './shown';

/** dB: half power. */
const USUAL_FALL = 3;

interface ReadingProps {
  readonly markers: readonly Marker[];
  readonly index: number;
  /** In dB, two to a line. */
  readonly traces: readonly Trace[];
}

/** The list has two columns for readings. A larger network takes more lines. */
const linesOf = (traces: readonly Trace[]): Trace[][] =>
  traces.flatMap((_, i) => (i % 2 ? [] : [traces.slice(i, i + 2)]));

/** The lines after the first, whose first two columns are empty. */
function FurtherLines({
  traces,
  cell,
}: {
  traces: readonly Trace[];
  cell: (trace: Trace) => ReactNode;
}): ReactNode {
  return linesOf(traces)
    .slice(1)
    .map((line) => (
      <div key={line[0].label} className="grid-row markers">
        <span />
        <span className="reading hint">{line.map(({ label }) => label).join(', ')}</span>
        {line.map(cell)}
      </div>
    ));
}

function Delta({ markers, index, traces }: ReadingProps): ReactElement {
  const units = use(UnitsContext);
  const { frequency, relativeTo } = markers[index];
  const from = markers[relativeTo! - 1].frequency;
  const change = ({ x, y }: Trace): string => {
    const difference = valueAt(x, y, frequency) - valueAt(x, y, from);
    return isSwept(x, frequency) && isSwept(x, from) && !Number.isNaN(difference)
      ? signed(fixed(difference, 2))
      : '–';
  };
  const cell = (trace: Trace): ReactElement => (
    <span key={trace.label} className="reading" data-fact={`M${index + 1} Δ${trace.label}`}>
      {change(trace)}
    </span>
  );
  return (
    <>
      <div className="grid-row markers">
        <span>Δ</span>
        <span className="reading" data-fact={`M${index + 1} Δf`}>
          {signed(significant(fromSI(frequency - from, 'frequency', units), 4))}
        </span>
        {linesOf(traces)[0].map(cell)}
      </div>
      <FurtherLines traces={traces} cell={cell} />
    </>
  );
}

function Reference({ markers, index }: ReadingProps): ReactElement {
  return (
    <div className="row">
      <span>Relative to</span>
      <Select
        label={`Marker ${index + 1} relative to`}
        value={String(markers[index].relativeTo)}
        options={markers.flatMap((_, i) => (i === index ? [] : [[`${i + 1}`, `M${i + 1}`] as const]))}
        onChange={(text) => setMarker(index, { relativeTo: Number(text) })}
      />
    </div>
  );
}

function Bandwidth({ markers, index, network }: ReadingProps & { network: Network }): ReactElement {
  const units = use(UnitsContext);
  const { frequency, down } = markers[index];
  const parameter = markedParameter(markers[index], network.ports);
  const [trace] = tracesOf({ network }, 'magnitude', [parameter]);
  const [start, stop] = markedBand(trace, frequency, down!)?.x ?? [];
  const name = `M${index + 1}`;
  return (
    <>
      {network.ports > 2 && (
        <SelectRow
          label={`${name} trace`}
          value={parameter}
          options={sParameters(network.ports)
            .filter((each) => each === parameter || !isReflection(each))
            .map((each) => [each, each])}
          onChange={(next) => setMarker(index, { parameter: next })}
        />
      )}
      <NumberRow
        label={`${name} ${parameter} down`}
        suffix="dB"
        step={0.5}
        value={down!}
        check={within(0.001, 300)}
        onChange={(level) => setMarker(index, { down: level })}
      />
      {start === undefined || stop === undefined ? (
        <Hint>{parameter} does not fall so far on both sides within the sweep.</Hint>
      ) : (
        <Facts
          facts={[
            [`${name} width`, widthText(stop - start, units)],
            [`${name} band`, bandText({ start, stop }, units)],
            [`${name} centre`, frequencyText((start + stop) / 2, units)],
            [`${name} centre ÷ width`, significant((start + stop) / 2 / (stop - start), 4)],
          ]}
        />
      )}
    </>
  );
}

export function MarkerList(): ReactNode {
  const units = use(UnitsContext);
  const markers = useMarkerList();
  const active = useView((view) => view.activeMarker);
  const solved = useResponse((state) => state.solved);
  const shown = useShown('magnitude');
  if (!solved) return null;
  const { plotted: network } = solved;
  // The response may still be that of a design with fewer ports.
  const read = sParameters(network.ports).filter((name) => shown.includes(name));
  const traces = tracesOf({ network }, 'magnitude', network.ports > 2 && read.length ? read : ['S11', 'S21']);
  const [first] = linesOf(traces);
  const full = markers.length >= LIMITS.markers && TOO_MANY_MARKERS;
  const last = markers.at(-1)?.frequency;
  const next = last ? Number(((last + traces[0].x.at(-1)!) / 2).toPrecision(6)) : middleOf(solved);
  const add = (marker: Marker) => (): void => void setMarker(markers.length, marker);
  return (
    <Group
      title="Markers"
      actions={
        <>
          <IconButton
            icon={Plus}
            label="Add a marker"
            whyDisabled={full}
            onClick={add({ frequency: next })}
          />
          <IconButton
            icon={Triangle}
            label="Add a delta marker"
            whyDisabled={full || (!last && 'It needs a marker to be read against.')}
            onClick={add({ frequency: next, relativeTo: active + 1 })}
          />
          <IconButton
            icon={MoveHorizontal}
            label="Add a bandwidth marker"
            whyDisabled={full}
            onClick={add({ frequency: middleOf(solved), down: USUAL_FALL })}
          />
        </>
      }
    >
      <div className="grid-row markers head">
        <span />
        <span>{units.frequency}</span>
        {first.map(({ label }) => (
          <span key={label}>{label} dB</span>
        ))}
      </div>
      {markers.map(({ frequency, relativeTo, down }, i) => {
        const reading = { markers, index: i, traces };
        const cell = (trace: Trace): ReactElement => (
          <span key={trace.label} className="reading" data-fact={`M${i + 1} ${trace.label}`}>
            {readTrace(trace, frequency, CURVES.magnitude.axis)}
          </span>
        );
        return (
          <div
            key={i}
            className="marker"
            aria-current={markers.length > 1 && i === active}
            onFocus={() => setView({ activeMarker: i })}
          >
            <div className="grid-row markers">
              <span>M{i + 1}</span>
              <NumberField
                bare
                label={`Marker ${i + 1}`}
                quantity="frequency"
                value={frequency}
                check={positive}
                onChange={(hertz) => setMarker(i, { frequency: hertz })}
              />
              {first.map(cell)}
              {first.length < 2 && <span />}
              <IconButton icon={X} label={`Remove marker ${i + 1}`} onClick={() => removeMarker(i)} />
            </div>
            <FurtherLines traces={traces} cell={cell} />
            {relativeTo && <Delta {...reading} />}
            {relativeTo && <Reference {...reading} />}
            {down && <Bandwidth {...reading} network={network} />}
          </div>
        );
      })}
    </Group>
  );
}
