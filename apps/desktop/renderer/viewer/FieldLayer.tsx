import { useEffect, useRef, type ReactElement } from 'react';
import type { FieldPicture } from '../work/tasks/fields';
import { playField } from './fieldImage';

export function FieldLayer({
  field,
  animated,
  scale,
}: {
  field: FieldPicture;
  animated: boolean;
  scale: number;
}): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(
    () => playField(field, animated, (image) => canvas.current!.getContext('2d')!.putImageData(image, 0, 0)),
    [field, animated],
  );
  const { z, x } = field;
  return (
    <foreignObject
      x={z[0] * scale}
      y={-x.at(-1)! * scale}
      width={(z.at(-1)! - z[0]) * scale}
      height={(x.at(-1)! - x[0]) * scale}
    >
      <canvas ref={canvas} className="plan-field" width={z.length} height={x.length} />
    </foreignObject>
  );
}
