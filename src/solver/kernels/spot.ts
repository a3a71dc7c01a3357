/** A place in the working plane. */
export interface Spot {
  x: number;
  y: number;
}

export function squaredDistance(a: Spot, b: Spot): number {
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

/** Evenly spaced points of a circle, none of them straight along an axis. */
export function ringAround({ x, y }: Spot, radius: number, count: number): Spot[] {
  const spots: Spot[] = [];
  for (let step = 0; step < count; step++) {
    const angle = 0.1 + (2 * Math.PI * step) / count;
    spots.push({ x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle) });
  }
  return spots;
}
