import { useEffect, useRef, type ReactNode } from 'react';
import type { ThumbnailFragment } from '../generated/operations.js';
import { useTheme } from '../theme.js';
import { useSize, type Size } from '../ui/use-size.js';
import { PALETTES, type Palette } from './palette.js';

/** The share of the picture's shorter side that is left free on each side, where circles overhang the domain. */
const MARGIN = 0.11;

interface Props {
  thumbnail: ThumbnailFragment;
  k: number;
  /** Its circles need not cover the whole. */
  isPartial: boolean;
}

/** The server's sketch of a covering. The figures beside it say what it shows, so it is hidden from screen readers. */
export function Thumbnail({ thumbnail, k, isPartial }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  const palette = PALETTES[useTheme()];
  useEffect(
    () => drawThumbnail(canvas.current!, { thumbnail, k, isPartial }, size, palette),
    [thumbnail, k, isPartial, size, palette],
  );
  return <canvas ref={canvas} className="thumbnail" aria-hidden />;
}

function drawThumbnail(
  canvas: HTMLCanvasElement,
  { thumbnail, k, isPartial }: Props,
  size: Size,
  palette: Palette,
): void {
  if (size.width === 0) return;
  const width = (canvas.width = Math.round(size.width * devicePixelRatio));
  const height = (canvas.height = Math.round(size.height * devicePixelRatio));
  const margin = 2 * MARGIN * Math.min(width, height);
  const scale = Math.min((width - margin) / thumbnail.width, (height - margin) / thumbnail.height);
  const context = canvas.getContext('2d')!;
  context.setTransform(
    scale,
    0,
    0,
    scale,
    (width - scale * thumbnail.width) / 2,
    (height - scale * thumbnail.height) / 2,
  );
  context.lineJoin = 'round';
  context.lineWidth = devicePixelRatio / scale;

  const domain = new Path2D(thumbnail.outline);
  const tooMany = thumbnail.circleCount > thumbnail.circles.length;
  context.fillStyle = tooMany
    ? palette.depths[2]
    : thumbnail.circleCount > 0 && !isPartial
      ? palette.depths[1]
      : palette.blank;
  context.fill(domain, 'evenodd');

  context.save();
  if (thumbnail.outline) context.clip(domain, 'evenodd');
  context.fillStyle = palette.wash;
  // Paler where there are more layers, so that overlaps show at any k.
  context.globalAlpha = 0.17 / Math.sqrt(k);
  traceEach(context, thumbnail.circles, () => context.fill());
  context.restore();

  context.strokeStyle = palette.outline;
  context.globalAlpha = thumbnail.circles.length > 100 ? 0.15 : 0.35;
  traceEach(context, thumbnail.circles, () => context.stroke());

  context.strokeStyle = palette.ink;
  context.globalAlpha = 1;
  context.stroke(domain);
  Object.assign(context, { lineCap: 'round', lineWidth: 2 * context.lineWidth });
  context.stroke(new Path2D(thumbnail.demand));
}

function traceEach(context: CanvasRenderingContext2D, circles: number[][], paint: () => void): void {
  for (const [x, y, radius] of circles) {
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    paint();
  }
}
