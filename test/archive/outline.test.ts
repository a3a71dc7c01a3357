import { expect, it } from 'vitest';
import { outlineOf } from '../../src/archive/outline.js';

const ring = (vertices: number, radius: number, x = 0) =>
  Array.from({ length: vertices }, (_, i) => (2 * Math.PI * i) / vertices).map((angle) => [
    x + radius * Math.cos(angle),
    radius * Math.sin(angle),
  ]);

it('leaves a simple domain as it is', () => {
  for (const input of [{ disc: { radius: 1 } }, { polygon: ring(50, 1) }]) expect(outlineOf(input)).toBe(input);
});

it('thins a long coast evenly, keeps its lake and drops its specks', () => {
  const { polygons, coordinates } = outlineOf({
    polygons: [[ring(100_000, 1), ring(5000, 0.3)], [ring(50, 1e-4, 2)]],
    coordinates: 'LON_LAT',
  });
  expect([polygons!.map((part) => part.length), coordinates]).toEqual([[2], 'LON_LAT']);
  expect(polygons!.flat(2).length).toBeLessThanOrEqual(400);
  const [[coast]] = polygons!;
  const steps = coast.map(([x, y], i) => Math.hypot(x - coast.at(i - 1)![0], y - coast.at(i - 1)![1]));
  expect(Math.max(...steps)).toBeLessThan(0.05);
});

it('still draws something of thousands of equal islets', () => {
  const { polygons } = outlineOf({ polygons: Array.from({ length: 5000 }, (_, i) => [ring(4, 0.1, i)]) });
  expect(polygons!.length).toBeGreaterThan(50);
  expect(polygons!.flat(2).length).toBeLessThanOrEqual(400);
});
