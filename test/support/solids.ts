export const cube = (dimension) => ({ box: { sides: Array(dimension).fill(1) } });
export const ball = (dimensions) => ({ ball: { radius: 1, dimensions } });
export const scaled = (points, factor) => points.map((point) => point.map((value) => value * factor));

/** Every point whose coordinates are among the values. */
export function product(dimension, values) {
  return dimension === 0 ? [[]] : product(dimension - 1, values).flatMap((start) => values.map((x) => [...start, x]));
}

/** The vertices of the cross-polytope in the unit ball. */
export function cross(dimension) {
  return [...Array(dimension).keys()].flatMap((axis) => [1, -1].map((x) => Array(dimension).fill(0).with(axis, x)));
}

/** The vertices of a regular simplex in the unit ball. */
export function simplex(dimension) {
  const last = (1 - Math.sqrt(dimension + 1)) / dimension;
  const vertices = [...cross(dimension).filter((_, i) => i % 2 === 0), Array(dimension).fill(last)];
  const centered = vertices.map((vertex) => vertex.map((x) => x - (1 + last) / (dimension + 1)));
  return scaled(centered, 1 / Math.hypot(...centered[0]));
}
