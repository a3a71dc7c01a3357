/** The corners of a box, counterclockwise and not closed. */
export function boxRing(left: number, bottom: number, right: number, top: number): number[][] {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}

/** "0 0, 1 0, 0 1" as a list of points, which keeps a ring on one line of a test. */
export function points(text: string): number[][] {
  return text.split(',').map((point) => point.trim().split(' ').map(Number));
}
