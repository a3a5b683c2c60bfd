import { useMemo, type ReactElement } from 'react';
import { useView } from '../state/view';
import { heightsOf } from './dimensions';
import { elevationOf, pickInSide } from './elevation';
import { FieldLayer } from './FieldLayer';
import { FlatView } from './FlatView';
import type { FlatPictureProps } from './parts';
import { PortMark, SelectionBox } from './PlanMarks';
import { SideDrawing } from './SideDrawing';

/** A cut along the run that holds a section, by default the first. */
export function SideView(props: FlatPictureProps & { readonly through?: number }): ReactElement {
  const { drawn, field, animated, edited, through, ref } = props;
  const { section, window } = useView((view) => view.selection) ?? {};
  const elevation = useMemo(() => elevationOf(drawn, through), [drawn, through]);
  const selected = elevation.parts.find(
    ({ selection }) => selection.section === section && selection.window === window,
  );
  return (
    <FlatView
      label="Side view"
      ref={ref}
      bounds={elevation.bounds}
      dimensions={
        edited && selected && section !== undefined ? heightsOf(edited, drawn.plan, section, elevation) : []
      }
      pick={(point, slack) => pickInSide(elevation, point, slack)}
    >
      {(scale) => (
        <>
          <SideDrawing design={drawn.design} elevation={elevation} scale={scale}>
            {field && <FieldLayer field={field} animated={animated} scale={scale} />}
          </SideDrawing>
          {elevation.ports.map(({ index, end, mouth, plane }) => (
            <PortMark
              key={index}
              index={index}
              port={{ ...mouth, facing: end ? '+z' : '-z' }}
              plane={{ ...mouth, zMin: plane, zMax: plane }}
              scale={scale}
            />
          ))}
          {selected && <SelectionBox bounds={selected} scale={scale} />}
        </>
      )}
    </FlatView>
  );
}
