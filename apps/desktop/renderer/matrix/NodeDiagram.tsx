import { use, type ReactElement } from 'react';
import { matrixFigures, nodeName, type CoupledFilter, type MatrixForm } from '@castellan/synthesis';
import { fixed, frequencyText } from '../ui/format';
import { UnitsContext } from '../ui/NumberField';
import { nodePlaces } from './nodeLayout';

/** In pixels. */
const STEP = 76;
const MARGIN = 20;
const RADIUS = 12;
/** The picture shrinks to its pane as far as its figures stay legible, and then scrolls. */
const SMALLEST = 0.75;

/** Resonators are filled and ports open. The main line is heavy, and a negative coupling dashed. */
export function NodeDiagram({ filter }: { filter: CoupledFilter & { form: MatrixForm } }): ReactElement {
  const units = use(UnitsContext);
  const { resonances, couplings } = matrixFigures(filter);
  const order = resonances.length;
  const pairs = couplings.map(({ nodes }) => nodes);
  const places = nodePlaces(filter.form, order, pairs).map((place) => place.map((at) => MARGIN + STEP * at));
  const [width, height] = [0, 1].map((axis) => MARGIN + Math.max(...places.map((place) => place[axis])));
  const isFan = (from: number, to: number): boolean =>
    filter.form === 'transversal' || (filter.form === 'arrow' && to > order && from < order);
  const edges = couplings.map(({ name, nodes: [from, to], entry }) => {
    const [[x1, y1], [x2, y2]] = [places[from], places[to]];
    // Lines that fan out from a port are furthest apart at their resonators.
    const along = isFan(from, to) ? (from === 0 && to <= order ? 0.68 : 0.32) : 0.5;
    const label = { x: x1 + along * (x2 - x1), y: y1 + along * (y2 - y1) + (y1 === y2 ? -6 : 4) };
    return {
      name,
      entry,
      isMain: to === from + 1 && filter.form !== 'transversal',
      line: { x1, y1, x2, y2 },
      label,
    };
  });
  return (
    <div className="node-diagram" tabIndex={0} role="group" aria-label="Nodes and couplings">
      <svg
        viewBox={`0 0 ${width} ${height}`}
        style={{ minWidth: SMALLEST * width, maxWidth: width, minHeight: SMALLEST * height }}
        role="img"
        aria-label="Coupling diagram"
      >
        {edges.map(({ name, entry, isMain, line }) => (
          <line
            key={name}
            {...line}
            data-coupling={name}
            data-main={isMain}
            strokeDasharray={entry < 0 ? '5 3' : undefined}
          />
        ))}
        {edges.map(({ name, entry, label }) => (
          <text key={name} className="entry" {...label}>
            {fixed(entry, 3)}
          </text>
        ))}
        {places.map(([x, y], node) => (
          <g key={node} transform={`translate(${x} ${y})`} data-port={node === 0 || node > order}>
            {node > 0 && node <= order && <title>{frequencyText(resonances[node - 1], units)}</title>}
            <circle r={RADIUS} />
            <text y={4}>{nodeName(node, order)}</text>
          </g>
        ))}
      </svg>
    </div>
  );
}
