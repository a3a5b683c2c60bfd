/** The filter figures, and the mask's verdict. */
import { use, type ReactElement, type ReactNode } from 'react';
import type { Band, FilterFigures, Units } from '@castellan/core';
import { useResponse } from '../state/response';
import { setView, useView } from '../state/view';
import { Facts, Group, Hint, NumberRow } from '../ui/form';
import {
  bandText,
  decibelText,
  frequencyText,
  givenBandText,
  percent,
  signed,
  widthText,
} from '../ui/format';
import { UnitsContext, within } from '../ui/NumberField';
import { Verdict } from './Verdict';

const MOST_SPURIOUS_SHOWN = 4;

const optional = <Value,>(value: Value | undefined, text: (known: Value) => string): string =>
  value === undefined ? '–' : text(value);

function figureFacts(figures: FilterFigures, units: Units): [string, string][] {
  const { centre, bandwidth, passband, matchedBand, insertionLoss, worstReturnLoss, ripple } = figures;
  const band = ({ start, stop, openBelow, openAbove }: Band): string => {
    if (openBelow) return openAbove ? 'the whole sweep' : `up to ${frequencyText(stop, units)}`;
    return openAbove ? `from ${frequencyText(start, units)} up` : bandText({ start, stop }, units);
  };
  return [
    ['Centre', optional(centre, (hertz) => frequencyText(hertz, units))],
    ['3 dB band', optional(passband, band)],
    ['3 dB width', optional(bandwidth, (hertz) => `${widthText(hertz, units)}, ${percent(hertz / centre!)}`)],
    ['Insertion loss', optional(insertionLoss, (level) => decibelText(level, 3))],
    ['Ripple', optional(ripple, (level) => decibelText(level, 3))],
    ['Return loss', optional(worstReturnLoss, decibelText)],
    ...figures.rejection.map(({ frequency, attenuation }): [string, string] => [
      `Rejection, ${frequencyText(frequency, units)}`,
      decibelText(attenuation, 1),
    ]),
    ...figures.spuriousBands
      .slice(0, MOST_SPURIOUS_SHOWN)
      .map((spurious): [string, string] => ['Spurious', band(spurious)]),
    [matchedBand?.unbroken === false ? 'Matched in part' : 'Matched', optional(matchedBand, band)],
  ];
}

function MatchLevel(): ReactElement {
  const matchLevel = useView((view) => view.matchLevel);
  return (
    <NumberRow
      label="Matched at"
      suffix="dB"
      empty="VSWR 2"
      step={1}
      value={matchLevel}
      check={within(0.1, 100)}
      onChange={(level) => setView({ matchLevel: level })}
    />
  );
}

const MATCH_LEVEL = <MatchLevel />;

export function Figures(): ReactNode {
  const units = use(UnitsContext);
  const figures = useResponse(({ solved }) => solved?.figures);
  if (!figures) return null;
  const unlisted = figures.spuriousBands.length - MOST_SPURIOUS_SHOWN;
  return (
    <Group title="Filter figures">
      {figures.passband && <Facts facts={figureFacts(figures, units)} />}
      {figures.passband && MATCH_LEVEL}
      {unlisted > 0 && <Hint>Spurious bands higher up: {unlisted} more.</Hint>}
      {figures.notes.map(({ kind, message }) => (
        <Hint key={kind}>{message}</Hint>
      ))}
    </Group>
  );
}

export function MaskResult(): ReactNode {
  const units = use(UnitsContext);
  const mask = useResponse(({ solved }) => solved?.mask);
  if (!mask) return null;
  return (
    <Group title="Mask" actions={<Verdict verdict={mask.verdict} />}>
      <Facts
        facts={mask.limits.map(({ limit, verdict, worst }) => [
          `${limit.parameter} ${givenBandText(limit, units)}`,
          <Verdict key="margin" verdict={verdict}>
            {worst ? signed(decibelText(worst.margin)) : 'not swept'}
          </Verdict>,
        ])}
      />
    </Group>
  );
}
