import type { ReactElement } from 'react';
import type { Display, SParameter } from '@castellan/core';
import { Toggle } from '../ui/buttons';
import { Select } from '../ui/form';
import { offeredBy, setShown, usePortCount, useShown, usualFor } from './shown';

/** With more on offer than this, the toolbar has buttons for the usual and the shown, and a list of the rest. */
const MOST_BUTTONS = 4;

export function ParameterToggles({ display }: { display: Display }): ReactElement {
  const ports = usePortCount();
  const shown = useShown(display);
  const offered = offeredBy(display, ports);
  const inSight = offered.length > MOST_BUTTONS ? [...usualFor(display, ports), ...shown] : offered;
  const others = offered.filter((name) => !inSight.includes(name));
  return (
    <div className="cluster parameters" role="group" aria-label="Parameters">
      {offered
        .filter((name) => inSight.includes(name))
        .map((name) => (
          <Toggle
            key={name}
            on={shown.includes(name)}
            onChange={(on) =>
              setShown(display, on ? [...shown, name] : shown.filter((other) => other !== name))
            }
          >
            {name}
          </Toggle>
        ))}
      {others.length > 0 && (
        <Select<SParameter | ''>
          label="Show another parameter"
          value=""
          options={[['', 'More…'], ...others.map((name) => [name, name] as const)]}
          onChange={(name) => void (name && setShown(display, [...shown, name]))}
        />
      )}
    </div>
  );
}
