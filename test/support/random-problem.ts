import { seededRandom } from '../../src/geometry/random.js';
import { LIMITS } from '../../src/problem/limits.js';

const L_SHAPE = [0, 0, 1, 0, 1, 0.4, 0.4, 0.4, 0.4, 1, 0, 1];
const THIN_U = [0, 0, 1, 0, 1, 0.9, 0.97, 0.9, 0.97, 0.03, 0.03, 0.03, 0.03, 0.9, 0, 0.9];
const SLIVER = [0, 0, 1, 0.8, 0.95, 0.83];

/** Where the unit square of a problem on the globe lies: longitude, latitude and its side in degrees. */
const MAPS = [
  [8, 46, 1],
  [-40, 60, 14],
  [179.5, -17, 1],
  [20, -15, 35],
];
const METRES_PER_DEGREE = 111_000;

const rectangle = (left, bottom, right, top) => [left, bottom, right, bottom, right, top, left, top];

export function diceOf(seed) {
  const random = seededRandom(seed);
  const chance = (share) => random() < share;
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  // Round figures make the ties that random ones never meet.
  const digits = pick([20, 1e4]);
  const between = (low, high) => Math.round((low + (high - low) * random()) * digits) / digits;
  return { random, chance, pick, between };
}

/** A domain, with ways to pick points and areas about it. */
export function randomWorld(dice) {
  return dice.pick([plane, plane, plane, disc, globe, globe, solid])(dice);
}

/** A problem of a few circles that mixes the features at random, and the length in which its domain is about 1. */
export function randomProblem(seed) {
  const dice = diceOf(seed);
  const { chance, pick, between } = dice;
  const world = randomWorld(dice);
  const { domain, unit, point, area, inside } = world;
  const radiusOf = (share) => Math.min(share * unit, LIMITS.largestGlobeRadius);
  const large = between(0.45, 0.8);
  const radii = (chance(0.6) ? [large, large - between(0.1, 0.2)] : [large]).map(radiusOf);
  const kinds = radii.map((radius) => ({ radius, ...(chance(0.2) && { limit: pick([0, 1, 2, 4]) }) }));
  const parameters = { kinds, k: pick([1, 1, 2]) };

  if (chance(0.3)) {
    for (const kind of kinds) Object.assign(kind, chance(0.2) ? { price: 0, limit: 1 } : { price: pick([1, 2.5, 4]) });
  }
  if (chance(0.2)) parameters.separation = between(0.1, 0.9) * unit;
  else if (chance(0.15))
    parameters.separations = [{ radii: [radii[0], radii.at(-1)], distance: between(0.1, 1) * unit }];
  if (chance(0.3)) parameters.centers = 'ANYWHERE';
  if (chance(0.3))
    parameters.zones = [{ k: parameters.k + 1, ...(chance(0.3) ? { point: inside } : { area: area() }) }];
  if (chance(0.3)) parameters.existing = [{ center: point(), radius: radiusOf(between(0.2, 0.9)) }];
  if (world.flat && chance(0.3)) parameters.forbidden = [area()];
  if (chance(0.25)) {
    const prices = pick([null, [0, 1, 3], [1, 1.25, 1.5, 1e9]]);
    const centers = new Map(Array.from({ length: 25 }, point).map((center) => [String(center), center]));
    parameters.sites = [...centers.values()].map((center) => ({ center, ...(prices && { price: pick(prices) }) }));
  }
  return { problem: { domain, parameters }, unit, flat: world.flat };
}

function plane(dice) {
  const [shift, unit] = dice.pick([
    [0, 1],
    [0, 1],
    [5e5, 300],
    [0, 1e-3],
  ]);
  return polygons(dice, (x, y) => [shift + x * unit, shift + y * unit], unit, 'PLANAR');
}

function globe(dice) {
  const [west, south, side] = dice.pick(MAPS);
  const stretch = 1 / Math.cos(((south + side / 2) * Math.PI) / 180);
  const place = (x, y) => [((west + x * side * stretch + 180) % 360) - 180, south + y * side];
  return polygons(dice, place, side * METRES_PER_DEGREE, 'LON_LAT');
}

/** `place` takes the unit square, in which every outline is drawn with a corner at the origin, to the user's units. */
function polygons({ pick, between }, place, unit, coordinates) {
  const ring = (values) => values.flatMap((x, at) => (at % 2 === 0 ? [place(x, values[at + 1])] : []));
  const shape = (parts) => ({ polygons: parts.map((rings) => rings.map(ring)), coordinates });
  const parts = pick([
    [[rectangle(0, 0, 1, 1)]],
    [[rectangle(0, 0, between(0.8, 1.3), between(0.3, 1))]],
    [[[0, 0, 1, between(0, 0.3), between(0, 1), 1]]],
    [[L_SHAPE]],
    [[THIN_U]],
    [[SLIVER]],
    [[rectangle(0, 0, 1, 1), rectangle(0.1, 0.1, 0.9, between(0.5, 0.9))]],
    [[rectangle(0, 0, 0.4, 0.5)], [rectangle(0.9, 0.8, 0.92, 0.82)]],
  ]);
  return {
    domain: shape(parts),
    flat: true,
    unit,
    inside: place(0, 0),
    point: () => place(between(-0.1, 1.1), between(-0.1, 1.1)),
    area: () => shape([[rectangle(between(-0.3, 0.1), between(-0.3, 0.1), between(0.2, 1.2), between(0.2, 0.8))]]),
  };
}

function disc({ chance, between }) {
  const point = () => [between(-0.6, 0.6), between(-0.6, 0.6)];
  return {
    domain: { disc: { radius: between(0.4, 0.7) } },
    flat: true,
    unit: 1,
    inside: [0.1, 0.3],
    point,
    area: () =>
      chance(0.5)
        ? { disc: { radius: between(0.1, 0.6) } }
        : {
            polygon: [
              [0, 0],
              [1, 0.1],
              [0.3, 1],
            ],
          },
  };
}

function solid({ pick, between }) {
  const box = () => ({ box: { width: between(0.5, 1), height: between(0.3, 0.9), depth: between(0.1, 0.7) } });
  const ball = () => ({ ball: { radius: between(0.3, 0.55) } });
  const corner = () => ({
    polytope: [
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
      [0.1, 0.2, between(0.2, 1)],
    ],
  });
  return {
    domain: pick([box, ball, corner])(),
    flat: false,
    unit: 1,
    inside: [0.1, 0.1, 0.05],
    point: () => [between(-0.3, 0.9), between(-0.3, 0.8), between(-0.3, 0.6)],
    area: () => pick([box, ball, corner])(),
  };
}
