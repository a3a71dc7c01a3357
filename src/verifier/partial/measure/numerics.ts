type Curve = (at: number) => number;

/** Five-point Gauss–Legendre quadrature on [-1, 1]. */
const NODES = [-0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831, 0.906179845938664];
const WEIGHTS = [0.23692688505618908, 0.47862867049936647, 128 / 225, 0.47862867049936647, 0.23692688505618908];
const MOST_HALVINGS = 14;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

function gauss(f: Curve, from: number, to: number): number {
  let sum = 0;
  for (let i = 0; i < NODES.length; i++) sum += WEIGHTS[i] * f((from + to + NODES[i] * (to - from)) / 2);
  return (sum * (to - from)) / 2;
}

/** The integral of a smooth function. Each stretch is halved until that changes it by less than its share of `tolerance`. */
export function integral(
  f: Curve,
  from: number,
  to: number,
  tolerance: number,
  whole = gauss(f, from, to),
  depth = 0,
): number {
  const middle = (from + to) / 2;
  const [low, high] = [gauss(f, from, middle), gauss(f, middle, to)];
  if (!(Math.abs(low + high - whole) > tolerance) || depth === MOST_HALVINGS) return low + high;
  return (
    integral(f, from, middle, tolerance / 2, low, depth + 1) + integral(f, middle, to, tolerance / 2, high, depth + 1)
  );
}

/** The root between two places where `f` has opposite signs, by the Illinois rule. */
function rootBetween(f: Curve, a: number, atA: number, b: number, atB: number): number {
  for (let step = 0; step < 200; step++) {
    const next = b - (atB * (b - a)) / (atB - atA);
    if (!((next - a) * (next - b) < 0)) return Math.abs(next - a) < Math.abs(next - b) ? a : b;
    const atNext = f(next);
    if (atNext < 0 === atB < 0) atA /= 2;
    else [a, atA] = [b, atB];
    [b, atB] = [next, atNext];
  }
  return b;
}

/** The roots of a function that falls and then rises, or its lowest place where it has none. */
export function rootsOfValley(f: Curve, from: number, to: number): number[] {
  let [far, near] = [from, to];
  let best = far + GOLDEN * (near - far);
  let least = f(best);
  for (let step = 0; step < 72 && least >= 0; step++) {
    const next = near + GOLDEN * (far - near);
    const atNext = f(next);
    if (atNext < least) [near, best, least] = [best, next, atNext];
    else [far, near] = [near, next];
  }
  if (least >= 0) return [best];
  return [from, to].flatMap((end) => {
    const atEnd = f(end);
    return atEnd > 0 ? [rootBetween(f, end, atEnd, best, least)] : [];
  });
}

/** The roots in [0, 1] of a function with |f''| ≤ `bend`. A pair is missed only if |f| < `noise` between them. */
export function rootsOfBent(f: Curve, bend: number, noise: number): number[] {
  const within = (a: number, atA: number, b: number, atB: number): number[] => {
    const sag = (bend * (b - a) ** 2) / 8;
    if (atA < 0 !== atB < 0) {
      if (sag <= noise || Math.abs(atB - atA) > 8 * sag) return [rootBetween(f, a, atA, b, atB)];
    } else if (!(sag > noise && sag >= Math.min(Math.abs(atA), Math.abs(atB)))) return [];
    const middle = (a + b) / 2;
    const atMiddle = f(middle);
    return [...within(a, atA, middle, atMiddle), ...within(middle, atMiddle, b, atB)];
  };
  return within(0, f(0), 1, f(1));
}

/** The polynomial through the points, in Newton's form. */
export function interpolant(places: number[], values: number[]): Curve {
  const terms = [...values];
  for (let order = 1; order < terms.length; order++) {
    for (let i = terms.length - 1; i >= order; i--)
      terms[i] = (terms[i] - terms[i - 1]) / (places[i] - places[i - order]);
  }
  return (at) => {
    let sum = 0;
    for (let i = terms.length - 1; i >= 0; i--) sum = sum * (at - places[i]) + terms[i];
    return sum;
  };
}
