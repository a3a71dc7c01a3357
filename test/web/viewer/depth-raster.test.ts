import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rasterizeDepths, shadeDepths } from '../../../src/web/viewer/depth-raster.js';
import { pointAt } from '../../../src/web/viewer/build-scene.js';

const between = (min, max) => fc.double({ min, max, noNaN: true });

test('every pixel counts the circles over its center, on the screen or off it', () => {
  const circle = fc.record({ x: between(-3, 3), y: between(-3, 3), radius: between(0.01, 4) });
  const anyView = fc.record({ scale: between(1, 40), left: between(-20, 40), top: between(-20, 40) });
  fc.assert(
    fc.property(fc.array(circle, { maxLength: 12 }), anyView, (circles, placing) => {
      const view = { ...placing, width: 19, height: 13 };
      const depths = new Int32Array(view.width * view.height).fill(7);
      rasterizeDepths(circles, view, depths);
      return depths.every((depth, pixel) => {
        const { x, y } = pointAt(view, (pixel % view.width) + 0.5, Math.floor(pixel / view.width) + 0.5);
        const count = (slack) => circles.filter((c) => Math.hypot(c.x - x, c.y - y) <= c.radius + slack).length;
        return count(-1e-6) <= depth && depth <= count(1e-6);
      });
    }),
    { seed: 1 },
  );
});

test('shades count from k, and the ends take all that lies beyond them', () => {
  const pixels = new Uint32Array(6);
  shadeDepths(Int32Array.of(0, 2, 3, 4, 5, 900), 3, Uint32Array.of(10, 11, 12, 13), pixels);
  expect([...pixels]).toEqual([10, 10, 11, 12, 13, 13]);
});
