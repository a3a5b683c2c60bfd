import { useState, type ReactElement } from 'react';
import { housingBounds, runOrigin } from '@castellan/core';
import { useView, type Selection } from '../state/view';
import { dimensionsOf } from './dimensions';
import { FieldLayer } from './FieldLayer';
import { FlatView } from './FlatView';
import { frameOf, wallOf, type FlatPictureProps } from './parts';
import { pickInPlan, selectedSpan } from './picking';
import { PlanDrawing } from './PlanDrawing';
import { AxisMarks, PortMarks, SelectionMark, StepMarks, WallMark } from './PlanMarks';
import { WallActions } from './WallActions';

/** The structure from above. It needs no WebGL. */
export function PlanView({ drawn, field, animated, edited, ref }: FlatPictureProps): ReactElement {
  const { design, plan } = drawn;
  const selection = useView((view) => view.selection) ?? {};
  const [hovered, setHovered] = useState<Selection>();
  const { section, wall } = selection;
  const span = selectedSpan(plan, selection);
  const dimensions = edited && !wall ? dimensionsOf(edited, plan, selection) : [];
  return (
    <FlatView
      label="Plan view"
      ref={ref}
      bounds={housingBounds(plan, wallOf(plan))}
      dimensions={dimensions}
      pick={(point, slack) => pickInPlan(plan, point, slack)}
      onHover={edited && ((part) => setHovered(part?.wall && part))}
      cursor={hovered && 'pointer'}
      overlay={({ scale, top }, { height }) => {
        if (!edited || !span || !wall) return undefined;
        // It keeps out of the wall's way.
        const isHigh = top - runOrigin(frameOf(span), wall).x * scale < height / 3;
        return (
          <div className="plan-bar" style={isHigh ? { bottom: 0 } : { top: 0 }}>
            <WallActions index={section!} wall={wall} />
          </div>
        );
      }}
    >
      {(scale) => (
        <>
          <PlanDrawing design={design} plan={plan} scale={scale}>
            {field && <FieldLayer field={field} animated={animated} scale={scale} />}
          </PlanDrawing>
          <StepMarks design={design} scale={scale} />
          <PortMarks drawn={drawn} scale={scale} />
          {dimensions.length === 0 && <AxisMarks drawn={drawn} scale={scale} />}
          {!wall && <SelectionMark plan={plan} selection={selection} scale={scale} />}
          <WallMark plan={plan} selection={selection} scale={scale} />
          {hovered && <WallMark plan={plan} selection={hovered} scale={scale} hovered />}
        </>
      )}
    </FlatView>
  );
}
