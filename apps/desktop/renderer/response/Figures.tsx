/** The filter figures, and the mask's verdict. */
import { use, useState, type ReactElement, type ReactNode } from 'react';
import {
  channelGroups,
  doubtsOf,
  figureGroups,
  formatMargin,
  formatWidth,
  leastMargin,
  portLabel,
  type FigureFormat,
} from '@castellan/core';
import { useDocument } from '../state/document';
import { useResponse } from '../state/response';
import { setView, useView } from '../state/view';
import { Facts, Group, Hint, NumberRow, SelectRow } from '../ui/form';
import { bandText, frequencyText, givenBandText, signed } from '../ui/format';
import { UnitsContext, within } from '../ui/NumberField';
import { Verdict } from './Verdict';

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
  const solved = useResponse((state) => state.solved);
  const design = useDocument((state) => state.settled);
  const [chosen, choose] = useState('0');
  if (!solved) return null;
  const { channels = [] } = solved;
  const channel = channels.at(Number(chosen)) ?? channels.at(0);
  const { figures } = channel ?? solved;
  const format: FigureFormat = {
    frequency: (hertz) => frequencyText(hertz, units),
    width: (hertz) => formatWidth(hertz, units),
    band: (band) => bandText(band, units),
  };
  const groups = channel ? channelGroups(channel, format) : figureGroups(figures, format);
  return (
    <Group title="Filter figures">
      {channel && (
        <SelectRow
          label="Channel"
          value={String(channels.indexOf(channel))}
          options={channels.map((each, i) => [String(i), `${each.from} to ${portLabel(design, each.to)}`])}
          onChange={choose}
        />
      )}
      {groups.map(({ title, subject, rows }, i) => (
        <div key={i} className="figure-group">
          <Facts facts={[[title, subject], ...rows]} />
        </div>
      ))}
      {figures.passband && figures.shape !== 'band-stop' && MATCH_LEVEL}
      {figures.notes.map(({ message }) => (
        <Hint key={message}>{message}</Hint>
      ))}
    </Group>
  );
}

export function MaskResult(): ReactNode {
  const units = use(UnitsContext);
  const mask = useResponse(({ solved }) => solved?.mask);
  if (!mask) return null;
  const least = leastMargin(mask);
  const doubts = doubtsOf(mask);
  return (
    <Group title="Mask" actions={<Verdict verdict={mask.verdict} />}>
      <Facts
        facts={mask.limits.map(({ limit, verdict, worst }) => [
          `${limit.parameter} ${givenBandText(limit, units)}`,
          <Verdict key="margin" verdict={verdict}>
            {worst ? signed(formatMargin(worst.margin).replace('-', '−')) : 'not solved'}
          </Verdict>,
        ])}
      />
      {least?.worst && (
        <Hint>
          Least margin on {least.limit.parameter} at {frequencyText(least.worst.frequency, units)}.
        </Hint>
      )}
      {doubts.map((doubt) => (
        <Hint key={doubt}>Undecided: {doubt}.</Hint>
      ))}
    </Group>
  );
}
