import { useEffect, useMemo, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import type { SpaceName } from '../../geometry/shape.js';
import { formatPoint } from '../text/format.js';
import { useTheme } from '../theme.js';
import { IconButton } from '../ui/icon.js';
import { useSize } from '../ui/use-size.js';
import { DepthLayer } from './depth-layer.js';
import { drawScene } from './draw-scene.js';
import { PALETTES } from './palette.js';
import { ScaleBar } from './scale-bar.js';
import { depthAt, fitView, pointAt } from './build-scene.js';
import type { MapLayers, Scene, PlanePoint, Viewport } from './scene.js';
import { useZoom } from './use-zoom.js';

const REST_MS = 140;
const PADDING = 24;
/** Keeps the domain clear of the buttons and the scale bar. */
const DOMAIN_PADDING = 52;

interface Props {
  scene: Scene;
  space: SpaceName;
  label: string;
  map?: MapLayers | null;
}

/** A scene with zoom and pan, a scale bar, and the place and depth under the pointer. */
export function SceneCanvas({ scene, space, label, map }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height } = useSize(canvas);
  const zoom = useZoom(canvas);
  const { k, x, y } = zoom.transform;
  const view = useMemo((): Viewport => {
    // Side by side on a phone, the usual margins would leave no picture.
    const margin = Math.min(1, width / 300) ** 2;
    const whole = fitView(scene.frame, width, height, PADDING * margin);
    const domain = fitView(scene.flatProblem.frame, width, height, DOMAIN_PADDING * margin);
    const fitted = whole.scale < domain.scale ? whole : domain;
    return { width, height, scale: fitted.scale * k, left: fitted.left * k + x, top: fitted.top * k + y };
  }, [scene, width, height, k, x, y]);
  const palette = PALETTES[useTheme()];
  const drawn = useRef(zoom.transform);
  const [layers] = useState(() => ({ full: new DepthLayer(), moving: new DepthLayer() }));
  const [pointed, setPointed] = useState<PlanePoint | null>(null);

  useEffect(() => {
    if (!(view.scale > 0)) return;
    const draw = (detail: 'full' | 'moving'): void =>
      drawScene(canvas.current!, layers[detail], { scene, view, palette, detail, map });
    if (drawn.current === zoom.transform) return draw('full');
    drawn.current = zoom.transform;
    draw('moving');
    const rest = setTimeout(() => draw('full'), REST_MS);
    return () => clearTimeout(rest);
  }, [scene, view, palette, layers, map, zoom.transform]);

  function point({ nativeEvent, buttons }: PointerEvent): void {
    setPointed(buttons ? null : pointAt(view, nativeEvent.offsetX, nativeEvent.offsetY));
  }

  return (
    <div className="scene">
      <canvas
        ref={canvas}
        role="img"
        tabIndex={0}
        aria-label={`${label}. Plus and minus zoom, the arrow keys pan, and zero fits the view.`}
        style={{ touchAction: k > 1 ? 'none' : 'pan-y' }}
        onKeyDown={zoom.onKeyDown}
        onPointerDown={() => canvas.current!.focus({ preventScroll: true, focusVisible: false })}
        onPointerMove={point}
        onPointerLeave={() => setPointed(null)}
      />
      <div className="scene-tools">
        <IconButton icon="plus" label="Zoom in" onClick={zoom.zoomIn} />
        <IconButton icon="minus" label="Zoom out" onClick={zoom.zoomOut} />
        <IconButton icon="fit" label="Fit the view" onClick={zoom.reset} />
      </div>
      {view.scale > 0 && <ScaleBar flatProblem={scene.flatProblem} view={view} space={space} />}
      {pointed && (
        <span className="scene-readout">
          {formatPoint(
            scene.flatProblem.chart.fromPlane(pointed.x, pointed.y),
            space,
            1 / (view.scale * scene.flatProblem.chart.scaleAt(pointed.x, pointed.y)),
          )}
          {scene.circles && ` · depth ${depthAt(scene, pointed)}`}
        </span>
      )}
    </div>
  );
}
