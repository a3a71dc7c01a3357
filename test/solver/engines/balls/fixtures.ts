export const box = (...sides) => ({ box: { sides } });
export const ball = (dimensions, radius = 1) => ({ ball: { radius, dimensions } });
export const CUBE = box(1, 1, 1);
/** Four faces meet at each corner. */
export const OCTAHEDRON = {
  polytope: [0, 1, 2].flatMap((axis) => [1, -1].map((sign) => [0, 0, 0].with(axis, sign))),
};

export function finish(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}
