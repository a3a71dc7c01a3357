// A kind's slope is its capacity per radian. docs/hexagon-bounds.md has the inequalities that these figures must keep.

/** The checker's allowance for its steps, per product of two radii, and a little more. */
const STEP_ALLOWANCE = 2e-6;
/** In smallest radii: the room that lets the checker decide the perimeter's weight quickly. */
const WEIGHT_ALLOWANCE = 1e-3;

type Corner = [x: number, y: number];

/** The greatest value of a smooth function on the unit square: a scan, then a climb from its best point. */
function maximum(value: (u: number, v: number) => number): number {
  const scan = 14;
  let best = { u: 0, v: 0, value: -Infinity };
  function visit(u: number, v: number): void {
    const found = u > 0 && u < 1 && v > 0 && v < 1 ? value(u, v) : -Infinity;
    if (found > best.value) best = { u, v, value: found };
  }
  for (let i = 0.5; i < scan; i++) for (let j = 0.5; j < scan; j++) visit(i / scan, j / scan);
  for (let step = 0.5 / scan, moves = 0; step > 2e-5 && moves < 300; moves++) {
    const from = best;
    for (const du of [-step, 0, step]) for (const dv of [-step, 0, step]) visit(from.u + du, from.v + dv);
    if (best === from) step /= 3;
  }
  return best.value;
}

function angleAt([x, y]: Corner, [x1, y1]: Corner, [x2, y2]: Corner): number {
  return Math.abs(Math.atan2((x1 - x) * (y2 - y) - (y1 - y) * (x2 - x), (x1 - x) * (x2 - x) + (y1 - y) * (y2 - y)));
}

export function tripleCount(kinds: number): number {
  return (kinds * (kinds + 1) * (kinds + 2)) / 6;
}

/** The least slopes in proportion to `prices` at which no triangle of centers holds more than its angles are worth. */
export function slopesAlong(radii: number[], prices: number[]): number[] {
  // A smaller circle is of no more use than a larger one, whatever it costs.
  const capped = prices.map((_, kind) => Math.min(...prices.slice(0, kind + 1)));
  let factor = 0;
  for (let i = 0; i < radii.length; i++)
    for (let j = i; j < radii.length; j++)
      for (let l = j; l < radii.length; l++) {
        const [p, q, r] = [radii[i], radii[j], radii[l]];
        const areaPerPrice = (u: number, v: number): number => {
          // The three circles meet in the origin, which lies within the triangle.
          const [toSecond, toThird] = [Math.PI * u, Math.PI * (1 + u * v)];
          const a: Corner = [p, 0];
          const b: Corner = [q * Math.cos(toSecond), q * Math.sin(toSecond)];
          const c: Corner = [r * Math.cos(toThird), r * Math.sin(toThird)];
          const area = ((b[0] - p) * c[1] - b[1] * (c[0] - p)) / 2 + STEP_ALLOWANCE * (p * q + q * r + r * p);
          const [atA, atB] = [angleAt(a, b, c), angleAt(b, a, c)];
          return area / (capped[i] * atA + capped[j] * atB + capped[l] * (Math.PI - atA - atB));
        };
        factor = Math.max(factor, maximum(areaPerPrice));
      }
  return capped.map((price) => price * factor);
}

/** The greatest weight per length that two centers beside a straight side can always pay for. */
export function perimeterWeightOf(radii: number[], slopes: number[]): number {
  let weight = Infinity;
  for (let i = 0; i < radii.length; i++)
    for (let j = i; j < radii.length; j++) {
      const shortfall = (u: number, v: number): number => {
        const [left, right] = [Math.PI * (1.5 * u - 0.25), Math.PI * (1.5 * v - 0.25)];
        const [y0, y1] = [radii[i] * Math.sin(left), radii[j] * Math.sin(right)];
        const run = radii[i] * Math.cos(left) + radii[j] * Math.cos(right);
        const tilt = Math.atan2(y1 - y0, run);
        const worth = slopes[i] * (Math.PI / 2 + tilt) + slopes[j] * (Math.PI / 2 - tilt);
        return run > 0 ? (y0 + y1) / 2 - worth / run : -Infinity;
      };
      weight = Math.min(weight, -maximum(shortfall));
    }
  return weight - WEIGHT_ALLOWANCE * radii.at(-1)!;
}

/** About the least inset at which the fringe of the circles' union keeps the slopes, and the price that allows it. */
export function insetOf(radii: number[], slopes: number[]): { inset: number; holePrice: number } {
  function fringeExcess(radius: number, slope: number, inset: number): number {
    let most = 0;
    for (let step = 0; step <= 100 && inset < radius; step++) {
      const angle = Math.asin(inset / radius + (step / 100) * (1 - inset / radius) * 0.999);
      const area = (radius ** 2 * Math.sin(angle) * Math.cos(angle) - inset ** 2 * (Math.PI / 2 - angle)) / 2;
      most = Math.max(most, area - slope * angle + 1e-4 * radius ** 2 * angle);
    }
    return most;
  }
  function priceAt(inset: number): number | undefined {
    const room = Math.min(
      ...radii.map((radius, kind) => 0.99999 * slopes[kind] - Math.max(0, radius - inset) ** 2 / 2),
    );
    const keeps = (price: number): boolean =>
      radii.every((radius, kind) => fringeExcess(radius, slopes[kind] - price, inset) <= (price * Math.PI) / 6);
    return room < 0 ? undefined : [1, 0.8, 0.6, 0.4, 0.2, 0].map((share) => share * room).find(keeps);
  }
  let [low, inset] = [0, radii[0] / 2];
  while (inset - low > 1e-4 * radii[0]) {
    const middle = (low + inset) / 2;
    if (priceAt(middle) === undefined) low = middle;
    else inset = middle;
  }
  return { inset, holePrice: priceAt(inset) ?? 0 };
}

/** For an order of 2 or more, where every kind counts as the largest. A cell has 6 · order convex corners on average. */
export function multipleFigures(
  radius: number,
  order: number,
): { slope: number; inset: number; weight: number; cornerPrice: number } {
  const turn = Math.PI / (3 * order);
  const [triangle, tangent] = [Math.sin(turn) / 2, Math.cos(turn) / 2];
  const price = triangle - tangent * turn;
  const shortfall = (u: number): number =>
    (Math.sin(Math.PI * u) / 2 - tangent * Math.PI * u - 2 * price) / (2 * Math.sin((Math.PI * u) / 2));
  return {
    slope: (1 + 1e-9) * (triangle / turn) * radius ** 2,
    inset: 1.0001 * (1 - Math.sqrt(2 * tangent)) * radius,
    weight: 0.999 * Math.min(-maximum(shortfall), 2 * price) * radius,
    cornerPrice: price * radius ** 2,
  };
}
