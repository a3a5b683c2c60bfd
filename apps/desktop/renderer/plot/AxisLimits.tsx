import { use, useId, useRef, useState, type ReactElement } from 'react';
import { HERTZ_PER, type FrequencyUnit } from '@castellan/core';
import { Ruler } from 'lucide-react';
import { IconButton } from '../ui/buttons';
import { placeBelow } from '../ui/Dropdown';
import { Hint, Row } from '../ui/form';
import { significant } from '../ui/format';
import { NumberField, UnitsContext, type Change } from '../ui/NumberField';
import type { Frame } from './scale';
import type { Axis, Range } from './trace';
import type { Zoom } from './useZoom';

/** Far beyond any plot, and far from overflow. */
const LARGEST = 1e15;

interface LimitsRowProps {
  readonly axis: Axis;
  readonly shown: Range;
  readonly fixed: boolean;
  readonly onChange: Change<Range | undefined>;
}

function LimitsRow({
  axis: { label, unit, scale = 1 },
  shown,
  fixed,
  onChange,
}: LimitsRowProps): ReactElement {
  const units = use(UnitsContext);
  // A frequency field is in hertz and takes any unit. The others are in the axis's own unit.
  const isFrequency = !!unit && Object.hasOwn(HERTZ_PER, unit);
  const size = isFrequency ? 1 : scale;
  const field = (end: 0 | 1): ReactElement => (
    <NumberField
      label={`${label} axis ${end ? 'maximum' : 'minimum'}`}
      {...(isFrequency ? { quantity: 'frequency' } : { suffix: unit })}
      empty={`auto, ${significant(shown[end] / scale, 4).replace(/\.0*$|(?<=\.\d*[1-9])0+$/, '')}`}
      value={fixed ? Number((shown[end] / size).toPrecision(12)) : undefined}
      check={(value) =>
        (Math.abs(value) > LARGEST && 'Type a smaller number.') ||
        (end
          ? value * size <= shown[0] && 'Type more than the minimum.'
          : value * size >= shown[1] && 'Type less than the maximum.')
      }
      onChange={(value) =>
        onChange(value === undefined ? undefined : end ? [shown[0], value * size] : [value * size, shown[1]])
      }
    />
  );
  return (
    <UnitsContext value={isFrequency ? { ...units, frequency: unit as FrequencyUnit } : units}>
      <Row label={label}>
        <span className="pair">
          {field(0)}
          {field(1)}
        </span>
      </Row>
    </UnitsContext>
  );
}

interface AxisLimitsProps {
  readonly axes: { readonly x: Axis; readonly y: Axis };
  readonly frame: Frame;
  readonly zoom: Zoom;
  readonly onChange: Change<Zoom>;
}

/** A button that opens fields for the ends of both axes. */
export function AxisLimits({ axes, frame, zoom, onChange }: AxisLimitsProps): ReactElement {
  const id = useId();
  const anchor = useRef<HTMLSpanElement>(null);
  const [open, setOpen] = useState(false);
  return (
    <span className="cluster" ref={anchor}>
      <IconButton icon={Ruler} label="Axis limits" popoverTarget={id} />
      <div
        id={id}
        className="menu axis-limits"
        role="group"
        aria-label="Limits of the axes"
        popover="auto"
        onBeforeToggle={({ currentTarget, newState }) => {
          placeBelow(anchor.current!, currentTarget);
          setOpen(newState === 'open');
        }}
      >
        {open &&
          (['x', 'y'] as const).map((key) => (
            <LimitsRow
              key={key}
              axis={axes[key]}
              shown={frame[key]}
              fixed={!!zoom[key]}
              onChange={(range) => onChange({ ...zoom, [key]: range })}
            />
          ))}
        <Hint>Empty a field to let its axis follow the data.</Hint>
      </div>
    </span>
  );
}
