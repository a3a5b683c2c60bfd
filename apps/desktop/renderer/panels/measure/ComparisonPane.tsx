import { use, useMemo, type ReactElement } from 'react';
import { portsOf, sName, sweepFrequencies } from '@castellan/core';
import { Plot } from '../../plot/Plot';
import { clamp, rounded } from '../../plot/scale';
import { seriesColour, type Range, type Trace } from '../../plot/trace';
import { colourOf, frequencyAxis } from '../../response/curves';
import { usePortCount, useShown } from '../../response/shown';
import { useDocument } from '../../state/document';
import { useMarkers } from '../../state/markers';
import { Segments } from '../../ui/buttons';
import { UnitsContext } from '../../ui/NumberField';
import { useComparison } from './comparison';
import { FitReport } from './FitReport';
import { useFit } from './fitting';

const DIFFERENCE = { label: 'Difference', unit: 'dB' };
const fitDifference = (extent: Range): Range => {
  const reach = clamp(Math.max(...extent.map(Math.abs)), [0.01, 20]);
  return rounded([-reach, reach]);
};

export function ComparisonPane(): ReactElement {
  const { value, error } = useComparison();
  const units = use(UnitsContext);
  const { fitted, pane } = useFit();
  const markers = useMarkers();
  const sweep = useDocument(({ design }) => design.sweep);
  const [ports, shown] = [usePortCount(), useShown('magnitude')];
  const swept = useMemo(() => sweepFrequencies(sweep), [sweep]);
  const tabs = fitted && (
    <Segments
      label="Pane"
      options={{ difference: 'Difference', fit: 'Fit result' }}
      value={pane}
      onChange={(next) => useFit.setState({ pane: next })}
    />
  );
  if (fitted && pane === 'fit') return <FitReport fitted={fitted} tabs={tabs} />;
  if (error || !value)
    return <div className="pane empty">{error ? 'There is nothing to compare.' : 'Comparing…'}</div>;
  const traces = shown.flatMap((name): Trace[] => {
    const [row, column] = portsOf(name);
    const y = value.differences[name] ?? value.differences[sName(column, row)];
    const colour = seriesColour(colourOf(name, shown, ports));
    return y ? [{ label: `Δ${name}`, x: value.frequencies, y, colour, style: 'fine' }] : [];
  });
  return (
    <Plot
      name="Measured less simulated"
      zoomGroup="sweep"
      alignWith={[{ x: swept }]}
      x={frequencyAxis(units)}
      y={DIFFERENCE}
      fitY={fitDifference}
      traces={traces}
      placeholder="None of the parameters on the response plot was measured."
      markers={markers}
    >
      {tabs}
    </Plot>
  );
}
