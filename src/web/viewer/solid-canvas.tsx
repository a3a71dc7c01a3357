import { useEffect, useMemo, useRef, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import type { CircleInput } from '../../problem/input.js';
import type { Problem } from '../../problem/problem.js';
import { useTheme } from '../theme.js';
import { IconButton } from '../ui/icon.js';
import { useSize } from '../ui/use-size.js';
import { drawSolid, type Showing } from './draw-solid.js';
import { PALETTES } from './palette.js';
import type { Slice } from './slice-solid.js';
import { solidSceneOf } from './solid-scene.js';

const REST_MS = 140;
const FIRST_POSE = { turn: 0.5, tilt: 1.05, zoom: 1 };
const RADIANS_A_PIXEL = 0.01;
const KEY_PIXELS = 15;
const ZOOM_STEP = 1.4;
const DEEPEST_ZOOM = 30;
const TURN_KEYS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

interface Props {
  problem: Problem;
  circles: CircleInput[] | null;
  slice: Slice;
  showing: Showing;
  label: string;
}

/** A solid that turns under the pointer or the arrow keys. */
export function SolidCanvas({ problem, circles, slice, showing, label }: Props): ReactNode {
  const scene = useMemo(() => solidSceneOf(problem, circles, slice), [problem, circles, slice]);
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  const [pose, setPose] = useState(FIRST_POSE);
  const palette = PALETTES[useTheme()];
  const grip = useRef([0, 0]);

  useEffect(() => {
    if (size.width === 0 || size.height === 0) return;
    const balls = showing === 'balls' ? scene.balls! : [];
    const reach = balls.reduce((most, { center, radius }) => Math.max(most, Math.hypot(...center) + radius), 1);
    function draw(resolution: number): void {
      const [width, height] = [size.width, size.height].map((length) => Math.ceil(length * resolution));
      const scale = (0.46 * Math.min(width, height) * pose.zoom) / Math.min(3, reach);
      const pixels = drawSolid(scene, { ...pose, scale, width, height }, showing, palette);
      Object.assign(canvas.current!, { width, height });
      canvas.current!.getContext('2d')!.putImageData(new ImageData(pixels, width, height), 0, 0);
    }
    const frame = requestAnimationFrame(() => draw(0.6));
    const rest = setTimeout(() => draw(1.5), REST_MS);
    return () => {
      cancelAnimationFrame(frame);
      clearTimeout(rest);
    };
  }, [scene, showing, pose, palette, size]);

  const turnBy = (right: number, down: number): void =>
    setPose(({ turn, tilt, zoom }) => ({
      turn: turn - right * RADIANS_A_PIXEL,
      tilt: Math.max(0, Math.min(Math.PI, tilt - down * RADIANS_A_PIXEL)),
      zoom,
    }));
  const zoomBy = (factor: number): void =>
    setPose((last) => ({ ...last, zoom: Math.max(0.5, Math.min(DEEPEST_ZOOM, last.zoom * factor)) }));

  function drag({ clientX, clientY, buttons, type, pointerId }: PointerEvent): void {
    if (type === 'pointerdown') canvas.current!.setPointerCapture(pointerId);
    else if (buttons) turnBy(clientX - grip.current[0], clientY - grip.current[1]);
    grip.current = [clientX, clientY];
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const way = TURN_KEYS[event.key];
    if (way) turnBy(way[0] * KEY_PIXELS, way[1] * KEY_PIXELS);
    else if (['+', '=', '-'].includes(event.key)) zoomBy(event.key === '-' ? 1 / ZOOM_STEP : ZOOM_STEP);
    else if (event.key === '0') setPose(FIRST_POSE);
    else return;
    event.preventDefault();
  }

  return (
    <div className="scene">
      <canvas
        ref={canvas}
        role="img"
        tabIndex={0}
        aria-label={`${label}. Dragging or the arrow keys turn it, plus and minus zoom, and zero resets the view.`}
        style={{ touchAction: 'pan-y' }}
        onKeyDown={onKeyDown}
        onPointerDown={drag}
        onPointerMove={drag}
      />
      <div className="scene-tools">
        <IconButton icon="plus" label="Zoom in" onClick={() => zoomBy(ZOOM_STEP)} />
        <IconButton icon="minus" label="Zoom out" onClick={() => zoomBy(1 / ZOOM_STEP)} />
        <IconButton icon="fit" label="Reset the view" onClick={() => setPose(FIRST_POSE)} />
      </div>
      <span className="scene-readout">Drag to turn</span>
    </div>
  );
}
