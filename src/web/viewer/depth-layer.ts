import type { FlatCircle } from '../../geometry/chart.js';
import { rasterizeDepths, shadeDepths } from './depth-raster.js';
import type { Viewport } from './scene.js';

/** An off-screen picture of depths. It keeps its buffers from one frame to the next. */
export class DepthLayer {
  private readonly canvas = document.createElement('canvas');
  private image = new ImageData(1, 1);
  private depths = new Int32Array(1);

  /** `resolution` is the picture's pixels per pixel of the view. */
  measure(circles: FlatCircle[], view: Viewport, resolution: number): void {
    const { width, height } = this.fit(view, resolution);
    const [scale, left, top] = [view.scale, view.left, view.top].map((length) => length * resolution);
    rasterizeDepths(circles, { scale, left, top, width, height }, this.depths);
  }

  /** A picture of many points, at the size of the last `measure`. Those whose `groups` entry is 0 lie on top. */
  scatter(spots: Float64Array, groups: Uint8Array | null, colors: string[], view: Viewport): HTMLCanvasElement {
    const resolution = this.image.width / view.width;
    const { width, height } = this.image;
    const [scale, left, top] = [view.scale, view.left, view.top].map((length) => length * resolution);
    const pixels = new Uint32Array(this.image.data.buffer).fill(0);
    const size = Math.max(2, Math.round(1.5 * resolution));
    for (const [group, color] of [...pixelsOf(colors).entries()].reverse()) {
      for (let i = 0; 2 * i < spots.length; i++) {
        if ((groups?.[i] ?? 0) !== group) continue;
        const column = Math.round(spots[2 * i] * scale + left - size / 2);
        const row = Math.round(top - spots[2 * i + 1] * scale - size / 2);
        if (column < 0 || row < 0 || column + size > width || row + size > height) continue;
        for (let y = row; y < row + size; y++)
          for (let x = column; x < column + size; x++) pixels[y * width + x] = color;
      }
    }
    this.canvas.getContext('2d')!.putImageData(this.image, 0, 0);
    return this.canvas;
  }

  private fit(view: Viewport, resolution: number): ImageData {
    const width = Math.max(1, Math.round(view.width * resolution));
    const height = Math.max(1, Math.round(view.height * resolution));
    if (width !== this.image.width || height !== this.image.height) {
      this.canvas.width = width;
      this.canvas.height = height;
      this.image = new ImageData(width, height);
      this.depths = new Int32Array(width * height);
    }
    return this.image;
  }

  shade(k: number, colors: string[]): HTMLCanvasElement {
    shadeDepths(this.depths, k, pixelsOf(colors), new Uint32Array(this.image.data.buffer));
    this.canvas.getContext('2d')!.putImageData(this.image, 0, 0);
    return this.canvas;
  }
}

/** From #rrggbb to the pixels of an ImageData. */
function pixelsOf(colors: string[]): Uint32Array {
  const bytes = colors.flatMap((color) => [...[1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16)), 255]);
  return new Uint32Array(Uint8Array.from(bytes).buffer);
}
