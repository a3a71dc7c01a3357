import type { FlatCircle } from '../../geometry/chart.js';
import type { Viewport } from './scene.js';

/**
 * Counts the circles over the center of every pixel, row by row, into `depths` (width × height).
 * A circle only marks where it enters and leaves each row, so the time is that of the pixels plus the circles'
 * heights, however deep they overlap.
 */
export function rasterizeDepths(circles: FlatCircle[], view: Viewport, depths: Int32Array): void {
  const { scale, left, top, width, height } = view;
  depths.fill(0);
  for (const circle of circles) {
    const column = circle.x * scale + left - 0.5;
    const row = top - circle.y * scale - 0.5;
    const radius = circle.radius * scale;
    if (column + radius < 0 || column - radius > width) continue;
    const lastRow = Math.min(height - 1, Math.floor(row + radius));
    for (let y = Math.max(0, Math.ceil(row - radius)); y <= lastRow; y++) {
      const half = Math.sqrt(Math.max(0, radius * radius - (y - row) * (y - row)));
      const enters = Math.max(0, Math.ceil(column - half));
      const leaves = Math.floor(column + half) + 1;
      if (enters >= width || enters >= leaves) continue;
      depths[y * width + enters]++;
      if (leaves < width) depths[y * width + leaves]--;
    }
  }
  for (let start = 0; start < width * height; start += width) {
    for (let pixel = start + 1; pixel < start + width; pixel++) depths[pixel] += depths[pixel - 1];
  }
}

/** Gives each pixel the shade of its depth: `shades[0]` below k, `shades[1]` at k, and so on up to the last. */
export function shadeDepths(depths: Int32Array, k: number, shades: Uint32Array, pixels: Uint32Array): void {
  const last = shades.length - 1;
  for (let pixel = 0; pixel < pixels.length; pixel++) {
    const level = depths[pixel] - k + 1;
    pixels[pixel] = shades[level < 0 ? 0 : level > last ? last : level];
  }
}
