import { describe, expect, it } from 'vitest';
import { drawThumbnail } from '../../../src/api/thumbnails/draw-thumbnail.js';

const box = (left, bottom, right, top) => [
  [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ],
];

describe('drawThumbnail', () => {
  it('fits the domain, turns y downward and numbers the kinds', () => {
    const circles = [{ center: [0.5, 0.25], radius: 0.3 }];
    expect(drawThumbnail({ rectangle: { width: 2, height: 1 } }, circles, [0.9, 0.3])).toEqual({
      width: 1000,
      height: 500,
      demand: '',
      outline: 'M0,500 1000,500 1000,0 0,0Z',
      circles: [[250, 375, 150, 1]],
      circleCount: 1,
    });
  });

  it.each([
    [{ disc: { radius: 3 } }, 1000],
    [{ ball: { radius: 1e-6 } }, 1000],
    [{ triangle: { side: 5 } }, 866],
    [{ box: { width: 4, height: 1, depth: 9 } }, 250],
    [
      {
        polytope: [
          [0, 0, 0],
          [2, 0, 0],
          [0, 1, 0],
          [0, 0, 7],
        ],
      },
      500,
    ],
  ])('draws %j in proportion', (domain, height) => {
    expect(drawThumbnail(domain, [], [])).toMatchObject({ width: 1000, height });
  });

  it('joins a domain across the antimeridian, with radii in scale', () => {
    const domain = { coordinates: 'LON_LAT', polygons: [box(179, 59.5, 180, 60.5), box(-180, 59.5, -179, 60.5)] };
    const { width, height, circles } = drawThumbnail(domain, [{ center: [180, 60], radius: 55_700 }], [55_700]);
    expect(width / height).toBeCloseTo(1, 1);
    for (const value of circles[0].slice(0, 3)) expect(value / 500).toBeCloseTo(1, 1);
  });
});
