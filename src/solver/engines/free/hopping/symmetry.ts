import { memoize } from '../../../../geometry/memoize.js';
import type { Region } from '../../../../geometry/region.js';
import type { Layout } from '../../../kernels/layout.js';
import { between, type Random } from '../../../kernels/sampling.js';

const MOST_EDGES = 200;
const MOST_TURNS = 9;
/** Symmetry only shapes starts, so a domain that is this nearly symmetric will do. */
const NEAR = 1e-3;

/** The turns by 1 / `turns` of a circle about (x, y), and with an axis also the mirrors that go with them. */
export interface Symmetry {
  x: number;
  y: number;
  turns: number;
  /** The angle of one mirror line. */
  axis: number | null;
}

export const symmetriesOf = memoize((region: Region): Symmetry[] => {
  if (region.edges.length > 4 * MOST_EDGES) return [];
  const corners = Array.from({ length: region.edges.length / 4 }, (_, edge) => region.edges.subarray(4 * edge));
  const x = region.disc?.x ?? corners.reduce((sum, corner) => sum + corner[0], 0) / corners.length;
  const y = region.disc?.y ?? corners.reduce((sum, corner) => sum + corner[1], 0) / corners.length;
  const angles = corners.map((corner) => Math.atan2(corner[1] - y, corner[0] - x));
  const keepsCorners = (map: (angle: number) => number): boolean =>
    corners.every((corner, index) => {
      const away = Math.hypot(corner[0] - x, corner[1] - y);
      const angle = map(angles[index]);
      return region.nearestBoundary(x + away * Math.cos(angle), y + away * Math.sin(angle)).distance < NEAR;
    });
  const allTurns = Array.from({ length: MOST_TURNS }, (_, index) => index + 1).filter((turns) =>
    keepsCorners((angle) => angle + (2 * Math.PI) / turns),
  );
  // A mirror takes the first corner to some corner, so its line halves the angle between them.
  const axes = region.disc ? [0] : angles.map((angle) => (angle + angles[0]) / 2);
  const mirrors = axes.filter((axis) => keepsCorners((angle) => 2 * axis - angle)).slice(0, 4);
  return allTurns.flatMap((turns) => [
    ...(turns > 1 ? [{ x, y, turns, axis: null }] : []),
    ...mirrors.map((axis) => ({ x, y, turns, axis })),
  ]);
});

/**
 * The circles of one random sector, copied into all the others. Those within about `snap` of a mirror line or of the
 * middle are put on it. The counts may change.
 */
export function symmetrize(layout: Layout, symmetry: Symmetry, snap: (kind: number) => number, random: Random): Layout {
  const { x, y, turns, axis } = symmetry;
  const turn = (2 * Math.PI) / turns;
  const width = axis === null ? turn : turn / 2;
  const from = axis === null ? 2 * Math.PI * random() : axis + width * Math.floor(2 * turns * random());
  const looseness = between(0.5, 1.5, random);
  const kinds: number[] = [];
  const centers: number[] = [];
  layout.kinds.forEach((kind, i) => {
    const dx = layout.centers[2 * i] - x;
    const dy = layout.centers[2 * i + 1] - y;
    const away = Math.hypot(dx, dy);
    const near = looseness * snap(kind);
    const addOrbit = (angle: number): void => {
      for (let copy = 0; copy < turns; copy++) {
        kinds.push(kind);
        centers.push(x + away * Math.cos(angle + copy * turn), y + away * Math.sin(angle + copy * turn));
      }
    };
    const fromMiddle = Math.atan2(dy, dx) - from - width / 2;
    const offset = Math.atan2(Math.sin(fromMiddle), Math.cos(fromMiddle));
    if (turns > 1 && away < 1.5 * near) {
      kinds.push(kind);
      centers.push(x, y);
    } else if (axis !== null && away * Math.abs(Math.abs(offset) - width / 2) < near) {
      addOrbit(offset < 0 ? from : from + width);
    } else if (Math.abs(offset) < width / 2) {
      addOrbit(from + width / 2 + offset);
      if (axis !== null) addOrbit(from - width / 2 - offset);
    }
  });
  return { kinds, centers: Float64Array.from(centers) };
}
