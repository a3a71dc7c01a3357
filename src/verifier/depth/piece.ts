/** A convex polygon, and the parts of the domain's edges that lie in it or within a margin of it. */
export interface Piece {
  /** x, y of each, in order. */
  corners: number[];
  /** x0, y0, x1, y1 of each. */
  segments: number[];
}

/** The points with a·x + b·y = c, where (a, b) has length 1. */
export type Line = [a: number, b: number, c: number];

/** The two sides share their new corners, so together they leave out no more than a rounding of the piece. */
export function cutPiece({ corners, segments }: Piece, [a, b, c]: Line, margin: number): [Piece, Piece] {
  const below: number[] = [];
  const above: number[] = [];
  for (let i = 0, before = corners.length - 2; i < corners.length; before = i, i += 2) {
    const x0 = corners[before];
    const y0 = corners[before + 1];
    const x1 = corners[i];
    const y1 = corners[i + 1];
    const side0 = a * x0 + b * y0 - c;
    const side1 = a * x1 + b * y1 - c;
    if (side0 > 0 !== side1 > 0) {
      const share = side0 / (side0 - side1);
      const x = x0 + share * (x1 - x0);
      const y = y0 + share * (y1 - y0);
      below.push(x, y);
      above.push(x, y);
    }
    (side1 > 0 ? above : below).push(x1, y1);
  }
  return [
    { corners: below, segments: segmentsBelow(segments, a, b, c + margin) },
    { corners: above, segments: segmentsBelow(segments, -a, -b, margin - c) },
  ];
}

function segmentsBelow(segments: number[], a: number, b: number, c: number): number[] {
  const kept: number[] = [];
  for (let i = 0; i < segments.length; i += 4) {
    const x0 = segments[i];
    const y0 = segments[i + 1];
    const x1 = segments[i + 2];
    const y1 = segments[i + 3];
    const side0 = a * x0 + b * y0 - c;
    const side1 = a * x1 + b * y1 - c;
    if (side0 <= 0 && side1 <= 0) kept.push(x0, y0, x1, y1);
    else if (side0 <= 0 || side1 <= 0) {
      const share = side0 / (side0 - side1);
      kept.push(side0 <= 0 ? x0 : x1, side0 <= 0 ? y0 : y1, x0 + share * (x1 - x0), y0 + share * (y1 - y0));
    }
  }
  return kept;
}

export interface Extent {
  /** The middle. */
  x: number;
  y: number;
  width: number;
  height: number;
}

/** The bounding box of points given as x, y, x, y, … */
export function extentOf(points: number[]): Extent {
  let left = Infinity;
  let right = -Infinity;
  let bottom = Infinity;
  let top = -Infinity;
  for (let i = 0; i < points.length; i += 2) {
    left = Math.min(left, points[i]);
    right = Math.max(right, points[i]);
    bottom = Math.min(bottom, points[i + 1]);
    top = Math.max(top, points[i + 1]);
  }
  return { x: (left + right) / 2, y: (bottom + top) / 2, width: right - left, height: top - bottom };
}

/** Where a piece's sides cross the circle of this radius about the origin. */
export function rimCrossings(corners: number[], radius: number): number[] {
  const found: number[] = [];
  for (let i = 0, before = corners.length - 2; i < corners.length; before = i, i += 2) {
    const [x, y] = [corners[before], corners[before + 1]];
    const length = Math.hypot(corners[i] - x, corners[i + 1] - y);
    const [dx, dy] = [(corners[i] - x) / length, (corners[i + 1] - y) / length];
    const nearest = -(x * dx + y * dy);
    const half = Math.sqrt(radius ** 2 - (x * dy - y * dx) ** 2);
    for (const along of [nearest - half, nearest + half]) {
      if (along >= 0 && along <= length) found.push(x + along * dx, y + along * dy);
    }
  }
  return found;
}
