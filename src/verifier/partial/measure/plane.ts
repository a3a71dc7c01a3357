import { arcsOf, type Rim, type Surface } from './sides.js';

/** Above the rounding of a position or a crossing, as a share of the largest number that enters it. */
export const ROUNDING = 16 * Number.EPSILON;

class PlaneRim implements Rim {
  readonly south: number;
  readonly north: number;
  readonly widest: number;

  constructor(
    readonly x: number,
    readonly y: number,
    readonly radius: number,
    readonly slack: number,
  ) {
    [this.south, this.north, this.widest] = [y - radius, y + radius, radius];
  }

  halfWidthAt(y: number): number {
    return Math.sqrt(Math.max(0, (this.north - y) * (y - this.south)));
  }
}

/** Every crossing and every area has a closed form. The domain lies within `size` of the origin. */
export function planeSurface([left, bottom]: number[], size: number): Surface<PlaneRim> {
  return {
    unit: 1,
    rimOf: ([x, y], radius) => new PlaneRim(x - left, y - bottom, radius, ROUNDING * (size + 2 * radius)),
    sidesOf: (rim, layer, turn) => arcsOf(rim, rim.x, layer, turn),
    rimsCross(one, other) {
      const [a, b] =
        (one.radius - other.radius || one.x - other.x || one.y - other.y) < 0 ? [one, other] : [other, one];
      const [dx, dy] = [b.x - a.x, b.y - a.y];
      const apart = Math.sqrt(dx * dx + dy * dy);
      const along = (apart + ((a.radius - b.radius) * (a.radius + b.radius)) / apart) / 2;
      return chordEnds(a, along, dx / apart, dy / apart);
    },
    edgeCrosses(rim, { fromX, from, toX, to }) {
      const length = Math.sqrt((toX - fromX) ** 2 + (to - from) ** 2);
      const [normalX, normalY] = [(to - from) / length, (fromX - toX) / length];
      return chordEnds(rim, (fromX - rim.x) * normalX + (from - rim.y) * normalY, normalX, normalY);
    },
    areaTo({ side, from, to, fromX, toX }, x) {
      const underChord = ((fromX - x + (toX - x)) / 2) * (to - from);
      return side.rim ? underChord + side.hand * segmentArea(side.rim, from, to) : underChord;
    },
  };
}

/** The levels of the ends of the chord that lies `along` a unit normal from the center. */
function chordEnds({ y, radius }: PlaneRim, along: number, normalX: number, normalY: number): number[] {
  if (!(Math.abs(along) < radius)) return [];
  const rise = Math.sqrt((radius - along) * (radius + along)) * normalX;
  return [y + along * normalY - rise, y + along * normalY + rise];
}

/** The area between a half circle's arc from one level to another, and its chord. */
function segmentArea(rim: PlaneRim, from: number, to: number): number {
  const [below, above] = [rim.halfWidthAt(from), rim.halfWidthAt(to)];
  const chord = Math.sqrt((above - below) ** 2 + (to - from) ** 2);
  const angle = 2 * Math.atan2(chord, Math.sqrt((above + below) ** 2 + (from - rim.y + (to - rim.y)) ** 2));
  return (rim.radius ** 2 / 2) * (angle - Math.sin(angle));
}
