/** A filter with zeros as it is handed over, with one variable for each dimension that synthesis chose. */
import { getParameter, METRES_PER, unitsOf, type Design, type Variable } from '@castellan/core';
import { toDigits } from '../../goals/rounding';
import { handedOver } from '../finish';
import { entranceName, layOutPlan, leadsToEdge, nodeName, sideName } from './plan';
import { openingsOf, sideClearance } from './room';
import { shapeBeside, type Frame, type PlanDimensions } from './sizing';

/** The shares by which a size and a cavity's length may move, as in a plain filter. */
const SIZE_REACH = 0.5;
const LENGTH_REACH = 0.3;
/** As a share of the guide's width: how far a side cavity may slide along it. */
const SLIDE = 0.2;

function variablesOf(frame: Frame, dimensions: PlanDimensions, design: Design): Variable[] {
  const { guide, coupling } = frame.kit.specification;
  const unit = METRES_PER[unitsOf(design).length];
  const between = (parameter: string, min: number, max: number): Variable => {
    const value = getParameter(design, parameter);
    return {
      parameter,
      min: Math.min(value, toDigits(min, 4, unit)),
      max: Math.max(value, toDigits(max, 4, unit)),
    };
  };
  const around = (parameter: string, share: number, room = Infinity): Variable => {
    const value = getParameter(design, parameter);
    return between(parameter, (1 - share) * value, Math.min((1 + share) * value, 0.99 * room));
  };
  const obstacles = dimensions.sizes.flatMap((size, i) => {
    const path = `sections.${entranceName(nodeName(frame, i + 1))}`;
    if (coupling.kind === 'iris' || shapeBeside(frame, i)) return [];
    if (coupling.kind === 'septum') return [around(`${path}.length`, SIZE_REACH)];
    return [around(`${path}.posts[0].radius`, SIZE_REACH, size + frame.kit.table.obstacle.apron)];
  });
  const sides = dimensions.sides.flatMap((side, port) => side.map((_, k) => sideName(frame, port, k)));
  const cavities = [...dimensions.lengths.map((_, i) => nodeName(frame, i + 1)), ...sides];
  const slide = Math.min(SLIDE * guide.width, sideClearance(frame, dimensions));
  return [
    ...openingsOf(frame, dimensions).map(({ parameter, room }) => around(parameter, SIZE_REACH, room)),
    ...obstacles,
    ...cavities.map((name) => around(`sections.${name}.length`, LENGTH_REACH)),
    ...sides.map((name) => {
      const parameter = `sections.${entranceName(name)}.from.offset`;
      const offset = getParameter(design, parameter);
      return between(parameter, offset - slide, offset + slide);
    }),
  ];
}

export function finishedPlan(
  frame: Frame,
  dimensions: PlanDimensions,
  order: number,
  zeros: readonly number[],
): Design {
  const { specification, wall } = frame.kit;
  const leads = leadsToEdge(layOutPlan(frame, specification, dimensions));
  const exact = layOutPlan(frame, specification, dimensions, leads);
  const design = handedOver(specification, exact, { order, zeros }, [wall]);
  return { ...design, variables: variablesOf(frame, dimensions, design) };
}
