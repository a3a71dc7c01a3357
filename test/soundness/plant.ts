import { destination } from '../../src/geometry/ellipsoid.js';
import { geometryOf } from '../../src/geometry/shapes/geometry-of.js';
import { spaceOf } from '../../src/geometry/space.js';
import { readDomain, readProblem } from '../../src/formats/read-problem.js';
import { InputError } from '../../src/problem/input-error.js';
import { solutionOf } from '../../src/problem/solution.js';
import { verifyCovering } from '../../src/verifier/index.js';
import { rectangleRing } from '../support/claims.js';
import { randomWorld } from '../support/random-problem.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const ICOSAHEDRON = times(12, (index) => {
  const corner = [0, index % 2 ? 1 : -1, ((index % 4 < 2 ? 1 : -1) * (1 + Math.sqrt(5))) / 2];
  return corner.map((_, axis) => corner[(axis + Math.floor(index / 4)) % 3]);
});
/** The high ones are slow. */
const DIMENSIONS = [3, 3, 3, 3, 3, 4, 4, 4, 4, 4, 5, 5, 6, 7, 8];
const rounded = (radius) => Number(radius.toPrecision(12));

export const LOW_LAYOUTS = [fitted, fitted, fitted, united, united, rows];
export const SOLID_LAYOUTS = [boxes, spheres];
export const CURVED_LAYOUTS = [rings];
export const ROUND_LAYOUTS = [wheels];
export const THIN_LAYOUTS = [chains];
/** The low ones take a fifth of the time of solids and curves. */
const LAYOUTS = [LOW_LAYOUTS, LOW_LAYOUTS, SOLID_LAYOUTS, CURVED_LAYOUTS, ROUND_LAYOUTS, THIN_LAYOUTS].flat();

/** A verified covering, and a problem built as tightly around it as chance allows. Null where the dice give none. */
export function plant(dice, layouts = LAYOUTS) {
  return unlessRefused(() => {
    const layout = dice.pick(layouts)(dice);
    return layout && (unlessRefused(() => constrained(layout, dice, true)) ?? constrained(layout, dice, false));
  });
}

/** Null where the dice give an input that is refused. */
export function unlessRefused(read) {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** A few circles that have settled on a random domain, grown until they cover it. */
function fitted(dice) {
  const world = randomWorld(dice);
  const { domain } = readDomain(world.domain);
  const { contains, distance } = spaceOf(domain.space);
  const inner = times(60, world.point).filter((point) => contains(domain.shape, point));
  const rim =
    'radius' in domain.shape
      ? times(30, world.point).map((point) => point.map((x) => (x * domain.shape.radius) / (Math.hypot(...point) || 1)))
      : [];
  const samples = [...geometryOf(domain.shape).corners(), ...rim, ...inner];
  const k = dice.pick([1, 1, 1, 2]);
  const sizes = dice.pick([[1], [1], [1, 0.7], [1, 0.6, 0.4]]);
  const circles = times(k + Math.floor(6 * dice.random() ** 2), () => ({
    center: dice.pick(samples),
    size: dice.pick(sizes),
  }));
  // Degrees stand in for metres until the last round, since geodesics are slow.
  const stretch = domain.space === 'globe' ? Math.cos((samples[0][1] * Math.PI) / 180) : 1;
  const rough = (a, b) =>
    Math.sqrt((stretch * (a[0] - b[0])) ** 2 + (a[1] - b[1]) ** 2 + ((a[2] ?? 0) - (b[2] ?? 0)) ** 2);
  const holders = (point, apart) =>
    circles
      .map((circle) => ({ circle, scale: apart(point, circle.center) / circle.size }))
      .sort((a, b) => a.scale - b.scale)
      .slice(0, k);
  for (let round = 0; round < 12; round++) {
    const farthest = new Map();
    for (const point of samples)
      for (const { circle, scale } of holders(point, rough))
        if (!(farthest.get(circle)?.scale > scale)) farthest.set(circle, { point, scale });
    for (const [circle, { point }] of farthest)
      circle.center = circle.center.map((x, axis) => x + (point[axis] - x) / (round + 2));
  }
  const scaleFor = (point) => holders(point, distance).at(-1).scale;
  let scale = Math.max(...samples.slice(0, 12).map(scaleFor), 1e-3 * world.unit);
  for (let growth = world.flat ? 1e-6 : 3e-3; growth < 1; growth *= 3) {
    const placed = circles.map(({ center, size }) => ({ center, radius: rounded(size * scale * (1 + growth)) }));
    const radii = [...new Set(placed.map(({ radius }) => radius))];
    const verdict = verifyCovering(
      readProblem({ domain: domain.input, parameters: { radii, k, centers: 'ANYWHERE' } }).problem,
      placed,
    );
    if (verdict.accepted) return { domain: domain.input, k, circles: placed };
    scale = Math.max(scale, scaleFor(verdict.point));
  }
  return null;
}

/** A shaken lattice, and as its domain all that it covers: holes, cusps and parts included. */
function united({ random, pick, chance }) {
  const globe = chance(0.4);
  const [radius, home] = globe
    ? [
        pick([50, 2e4, 3e5]),
        pick([
          [8, 46],
          [179.99, -17],
          [-40, 70],
        ]),
      ]
    : [
        pick([1, 1e-3]),
        pick([
          [0, 0],
          [400, 5],
        ]),
      ];
  const moved = (from, angle, length) =>
    globe
      ? destination(from, (angle * 180) / Math.PI, length)
      : [from[0] + length * Math.sin(angle), from[1] + length * Math.cos(angle)];
  const [columns, spacing, shake] = [pick([1, 2, 3]), pick([1, 1, 1.03, 1.12, 0.9]), pick([0, 0, 0.05, 0.4])];
  const sizes = pick([[1], [1], [1, 0.8], [1, 0.3]]);
  const circles = times(columns * pick([1, 2, 3]), (index) => {
    const row = Math.floor(index / columns);
    const [x, y] = [Math.sqrt(3) * ((index % columns) + (row % 2) / 2), 1.5 * row].map(
      (value) => spacing * value + shake * random(),
    );
    return { center: moved(home, Math.atan2(x, y), radius * Math.hypot(x, y)), radius: rounded(radius * pick(sizes)) };
  });
  const sides = pick([6, 12, 24]);
  const polygons = circles.map(({ center, radius }) => [
    times(sides, (side) => moved(center, (-2 * Math.PI * side) / sides, radius * (globe ? 0.9999 : 1 - 1e-9))),
  ]);
  const k = pick([1, 1, 1, 2, 3]);
  return {
    domain: { polygons, coordinates: globe ? 'LON_LAT' : 'PLANAR' },
    k,
    circles: times(k, () => circles).flat(),
  };
}

/** Rows of circles, in the largest rectangle that they cover. */
function rows({ between, pick }) {
  const [count, columns, height] = [pick([1, 2, 3, 5, 8]), pick([1, 2, 4, 9]), between(0.4, 0.8)];
  const half = Math.sqrt(1 - height * height);
  const circles = times(count, (row) =>
    times(columns + (row % 2), (column) => ({
      center: [half * (2 * column + 1 - (row % 2)), height + row * (1 + height)],
      radius: 1,
    })),
  ).flat();
  return {
    domain: { rectangle: { width: 2 * half * columns, height: 2 * height + (count - 1) * (1 + height) } },
    k: 1,
    circles,
  };
}

/** A box of 3 to 8 dimensions cut into slabs of equal boxes, each in its own ball. Some slabs are thin. */
function boxes({ between, pick, chance }) {
  const dimension = pick(DIMENSIONS);
  const side = between(0.5, 1);
  const sides = times(dimension, () => pick([side, side, side, between(0.01, 2)]));
  const slabs = pick([1, 1, 2]);
  const circles = times(slabs, (slab) => {
    const cuts = sides.map((_, axis) => (axis < 4 && chance(0.5) ? pick([2, 2, 3]) : 1));
    const cell = sides.map((length, axis) => length / cuts[axis] / (axis === 0 ? slabs : 1));
    const centers = cuts.reduce(
      (starts, count, axis) =>
        starts.flatMap((start) =>
          times(count, (at) => [...start, cell[axis] * (at + 0.5 + (axis ? 0 : slab * count))]),
        ),
      [[]],
    );
    return centers.map((center) => ({ center, radius: rounded(Math.hypot(...cell) / 2) }));
  }).flat();
  const k = pick([1, 1, 1, 2]);
  return { domain: { box: { sides } }, k, circles: times(k, () => circles).flat() };
}

/** A ball of 3 to 8 dimensions, covered from the corners of a simplex or a cross-polytope, or of an icosahedron, where Fejes Tóth's bound is exact. */
function spheres({ pick }) {
  const [dimension, size] = [pick(DIMENSIONS), pick([1, 0.02, 300])];
  const axes = times(dimension, (axis) => times(dimension, (other) => Number(axis === other)));
  const last = (1 - Math.sqrt(dimension + 1)) / dimension;
  const simplex = [...axes, axes.map(() => last)].map((corner) => corner.map((x) => x - (1 + last) / (dimension + 1)));
  const [ways, cosine, middle] = pick([
    [simplex, 1 / dimension],
    [axes.flatMap((axis) => [axis, axis.map((x) => -x)]), Math.sqrt(1 / dimension)],
    ...(dimension === 3 ? [[ICOSAHEDRON, Math.sqrt((5 + 2 * Math.sqrt(5)) / 15), [[0, 0, 0]]]] : []),
  ]);
  const radius = rounded(size * Math.sqrt(1 - cosine * cosine));
  const centers = ways.map((way) => way.map((x) => (size * cosine * x) / Math.hypot(...way)));
  const k = pick([1, 1, 1, 2]);
  const circles = times(k, () => [...centers, ...(middle ?? [])].map((center) => ({ center, radius }))).flat();
  return { domain: { ball: { radius: size, dimensions: dimension } }, k, circles };
}

/** Circles that cross on both rims of an annulus. Their centers lie on the curve of an area that holds or bars them. */
function rings({ between, pick }) {
  const [count, start, middle] = [pick([3, 4, 6, 9]), between(0, 1), pick([1, 0.02, 300])];
  const [along, across] = [Math.cos, Math.sin].map((side) => middle * side(Math.PI / count));
  const half = along * between(0.2, 0.8);
  const circles = times(count, (index) => ({
    center: [Math.cos, Math.sin].map((side) => middle * side(start + (2 * Math.PI * index) / count)),
    radius: rounded(Math.hypot(half, across)),
  }));
  const annulus = (innerRadius, outerRadius) => ({ annulus: { innerRadius, outerRadius } });
  const [inside, outside] = [annulus(middle / 2, middle), annulus(middle, 2 * middle)];
  const [k, rules] = [
    pick([1, 1, 2]),
    pick([{}, { within: pick([inside, outside]) }, { forbidden: [inside, outside] }]),
  ];
  return { domain: annulus(along - half, along + half), k, circles: times(k, () => circles).flat(), rules };
}

/** Six circles around a disc's middle, so large that five almost cover it, which takes a tree that turns to refute. */
function wheels({ between, pick }) {
  const [start, size] = [between(0, 1), pick([1, 0.02, 300])];
  const radius = rounded(size * between(0.585, 0.6));
  const circles = times(6, (index) => ({
    center: [Math.cos, Math.sin].map((side) => 0.57 * size * side(start + (Math.PI * index) / 3)),
    radius,
  }));
  return { domain: { disc: { radius: size } }, k: 1, circles };
}

/** Circles that touch in a row. The domain is the path through their centers, or its corners alone. */
function chains({ random, pick, chance }) {
  const [globe, isPath] = [chance(0.3), chance(0.5)];
  const radius = globe ? pick([50, 3e4]) : pick([1, 1e-3]);
  const further = globe || isPath ? [] : times(pick([0, 0, 1, 3]), () => 1);
  const path = [globe ? [pick([8, 179.99]), 46] : [pick([0, 400]), 0, ...further]];
  const count = pick([1, 2, 3, 5]);
  while (path.length <= 2 * count) {
    const [[x, y], angle, length] = [path.at(-1), 1 + random(), radius * (globe ? 0.9999 : 1)];
    const step = [x + length * Math.sin(angle), y + length * Math.cos(angle), ...further];
    path.push(globe ? destination([x, y], (angle * 180) / Math.PI, length) : step);
  }
  const circles = times(count, (index) => ({ center: path[2 * index + 1], radius }));
  const shape = isPath ? { lines: [path] } : { points: path.map((position) => ({ position })) };
  const k = pick([1, 1, 2]);
  return {
    domain: { ...shape, coordinates: globe ? 'LON_LAT' : 'PLANAR' },
    k,
    circles: times(k, () => circles).flat(),
  };
}

/** Adds constraints that the circles just keep. The `risky` ones may turn out not to be kept. */
function constrained({ domain, k, circles: all, rules }, { random, chance, pick }, risky) {
  const { space: name, shape } = readDomain(domain).domain;
  const space = spaceOf(name);
  const existing = chance(0.25) ? all.filter(() => chance(0.3)) : [];
  const circles = all.filter((circle) => !existing.includes(circle));
  const radii = [...new Set(all.map(({ radius }) => radius))];
  if (chance(0.2)) radii.push(rounded(radii[0] * pick([0.55, 1.3])));
  const [priced, limited] = [chance(0.3), chance(0.3)];
  const of = (radius) => circles.filter((circle) => circle.radius === radius);
  const kinds = radii.map((radius) => ({
    radius,
    ...(priced && { price: pick([limited ? 0 : 1, 2.5, 4]) }),
    ...(limited && { limit: of(radius).length + pick([0, 0, 1]) }),
  }));
  const parameters = { kinds, k, existing, ...rules };
  const { low, high } = geometryOf(shape).box();
  const spans = low.map((from, axis) => Math.min(high[axis] - from || radii[0], 40));
  const near = (center, share) => center.map((x, axis) => x + share * spans[axis] * (random() - 0.5));

  if (chance(0.3) && circles.length < 12) {
    const apart = (a, b) =>
      of(a).flatMap((one) => of(b).flatMap((other) => (one === other ? [] : space.distance(one.center, other.center))));
    parameters.separations = radii
      .flatMap((a, i) =>
        radii.slice(i).map((b) => ({ radii: [a, b], distance: Math.min(...apart(a, b), 3 * radii[0]) })),
      )
      .filter(({ distance }) => distance > 0);
  }
  if (chance(0.25) && circles.length > 0) {
    const prices = pick([null, [0, 1, 3], [1, 1.25, 1e9]]);
    const fits = chance(0.3);
    const offered = [
      ...times(pick([0, 6]), () => ({ center: near(pick(all).center, 0.5), radius: pick(radii) })),
      ...circles.toSorted((a, b) => a.radius - b.radius),
    ];
    parameters.sites = [...new Map(offered.map((site) => [String(site.center), site])).values()].map(
      ({ center, radius }) => ({
        center,
        ...(prices && { price: pick(prices) }),
        ...(fits && { maxRadius: radius }),
      }),
    );
  } else if (chance(0.3) || !circles.every(({ center }) => space.contains(shape, center)))
    parameters.centers = 'ANYWHERE';

  const boxAbout = (points) => {
    const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
    const polygon = rectangleRing(Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys));
    return { polygon, coordinates: domain.coordinates };
  };
  const beside = (corner, share) => {
    const far = near(corner, share);
    if (space.dimension === 2) return boxAbout([corner, far]);
    return { polytope: [corner, ...far.map((value, axis) => corner.with(axis, value))] };
  };
  if (risky && chance(0.3)) parameters.forbidden = times(2, () => beside(pick(all).center, 1));
  const point = near(pick(all).center, 0.3);
  const depth = all.filter(({ center, radius }) => space.distance(center, point) <= radius).length;
  if (risky && chance(0.6) && depth > k && space.contains(shape, point))
    parameters.zones = [{ k: depth, ...(chance(0.6) ? { area: beside(point, 0.1) } : { point }) }];
  if (risky && space.dimension === 2 && !rules && chance(0.08)) {
    parameters.within = boxAbout([point, ...all.map(({ center }) => center)]);
    delete parameters.centers;
  }

  const input = { domain, parameters };
  const { problem } = readProblem(input);
  return verifyCovering(problem, circles).accepted ? { input, problem, solution: solutionOf(problem, circles) } : null;
}
