import {
  useEffect,
  useImperativeHandle,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactElement,
  type Ref,
} from 'react';
import { useDocument } from '../state/document';
import { setView, useView } from '../state/view';
import { useSize } from '../ui/useSize';
import { playField } from './fieldImage';
import type { Lid } from './model';
import { CLICK_SLACK, type PictureProps } from './parts';
import { ScaleBar } from './ScaleBar';
import { Stage, type Overlay } from './stage';

interface Scene3dProps extends PictureProps {
  /** Whether the field is that of an older design. */
  readonly faded: boolean;
  readonly lid: Lid;
  readonly onUnavailable: () => void;
  readonly ref: Ref<Stage | undefined>;
}

/** From most angles, x and y point nearly the same way. */
const LABEL_NUDGE = [-2, 3, 0];

function Triad({ axes }: Pick<Overlay, 'axes'>): ReactElement {
  return (
    <svg className="triad" viewBox="-30 -30 60 60" aria-hidden>
      {axes.map(
        ({ x, y }, i) =>
          Math.hypot(x, y) > 0.1 && (
            <g key={i}>
              <line x2={17 * x} y2={17 * y} />
              <text
                x={17 * x + (7 * x) / Math.hypot(x, y) + LABEL_NUDGE[i]}
                y={17 * y + (7 * y) / Math.hypot(x, y) + 3}
              >
                {'xyz'[i]}
              </text>
            </g>
          ),
      )}
    </svg>
  );
}

export default function Scene3d({
  drawn,
  field,
  animated,
  faded,
  lid,
  onUnavailable,
  ref,
}: Scene3dProps): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const pressed = useRef({ x: 0, y: 0 });
  const [box, { width, height }] = useSize<HTMLDivElement>();
  const [stage, setStage] = useState<Stage>();
  const [overlay, setOverlay] = useState<Overlay>();
  const selection = useView((view) => view.selection);
  const generation = useDocument((state) => state.generation);
  useImperativeHandle(ref, () => stage, [stage]);

  useEffect(() => {
    const element = canvas.current!;
    // Asking for the context here keeps three from logging errors where there is none.
    const context = element.getContext('webgl2', { antialias: true });
    if (!context) return onUnavailable();
    const made = new Stage(element, context, setOverlay);
    element.addEventListener('webglcontextlost', onUnavailable);
    setStage(made);
    return () => {
      element.removeEventListener('webglcontextlost', onUnavailable);
      made.dispose();
    };
  }, [onUnavailable]);
  useEffect(() => stage?.resize(width, height), [stage, width, height]);
  useEffect(() => stage?.show(drawn, lid), [stage, drawn, lid]);
  useEffect(() => stage?.fit(), [stage, generation]);
  useEffect(() => stage?.select(selection), [stage, selection, drawn, lid]);
  useEffect(() => stage?.fadeField(faded), [stage, faded]);
  useEffect(() => {
    if (!stage || !field) return stage?.hideField();
    return playField(field, animated, (image) => stage.showField(field, image));
  }, [stage, field, animated]);

  function onKeyDown({ key, ctrlKey, metaKey }: KeyboardEvent): void {
    if (ctrlKey || metaKey) return;
    const factor = { '+': 1.25, '=': 1.25, '-': 0.8 }[key];
    if (factor) stage?.zoomBy(factor);
    if (key === '0') stage?.fit();
  }

  return (
    <div className="picture" ref={box}>
      <canvas
        ref={canvas}
        tabIndex={0}
        role="application"
        aria-label="3D view"
        onKeyDown={onKeyDown}
        onPointerDown={({ clientX, clientY }) => (pressed.current = { x: clientX, y: clientY })}
        onClick={({ clientX, clientY, nativeEvent }) => {
          if (Math.hypot(clientX - pressed.current.x, clientY - pressed.current.y) > CLICK_SLACK) return;
          const picked = stage?.pick(nativeEvent.offsetX, nativeEvent.offsetY);
          setView({ selection: picked, ...(picked && { workspace: 'structure' }) });
        }}
      />
      <div className="scene-labels">
        {overlay?.labels.map(({ text, x, y, beside }, i) => (
          <span key={i} className={beside ? 'scene-label beside' : 'scene-label'} style={{ left: x, top: y }}>
            {text}
          </span>
        ))}
      </div>
      {overlay && <Triad axes={overlay.axes} />}
      {overlay && <ScaleBar metresPerPixel={overlay.metresPerPixel} />}
    </div>
  );
}
