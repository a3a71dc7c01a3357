import { seededRandom } from '../../../geometry/random.js';
import type { Point, Polytope } from '../../../geometry/shape.js';
import { ballMeasure } from '../../../geometry/shapes/ball.js';
import { geometryOf } from '../../../geometry/shapes/geometry-of.js';
import { along, dot } from '../../../geometry/vector.js';
import { indexPlaces } from '../loads/place-index.js';
import { type Random, randomDirection } from '../sampling.js';
import type { Setting } from '../stands/setting.js';
import { Needs } from './needs.js';
import { RowList, Rows } from './rows.js';

/** Samples for each ball's volume, and in all. On sites they alone choose among the balls, so there are more. Past four
 * dimensions they are slow to search, so there are fewer. */
const PER_BALL = { free: 100, sites: 600 };
const FEWEST = { free: 3000, sites: 20_000 };
const MOST = { free: 30_000, sites: 100_000 };
const MOST_FOR_ANY_COUNT = 500_000;
/** A polytope that fills less of its box than this is sampled by a walk inside it. */
const SLENDER = 1 / 40;
const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19];

/** Samples of the part of a volume that balls can reach. None weighs more than a ball. */
export function volumeRows(setting: Setting): Rows {
  const { problem, metric, dimension, grain, kinds } = setting;
  const { sites, circles = Infinity, budget = Infinity, share = 1 } = problem.parameters;
  const { measure } = problem.domain;
  const [role, least] = [sites ? 'sites' : 'free', ballMeasure(dimension, grain)] as const;
  const balls = Math.min(circles, budget / kinds.at(-1)!.cost, (share * measure) / least);
  const most = Math.min(Math.max(MOST[role] / (dimension > 4 ? 3 : 1), 8 * balls), MOST_FOR_ANY_COUNT);
  const countFor = (volume: number): number =>
    Math.min(most, Math.max(FEWEST[role], (PER_BALL[role] * volume) / least));
  const nearSites = (sites?.length ?? Infinity) * ballMeasure(dimension, kinds[0].radius);
  const samples = nearSites < measure ? aboutSites(setting, nearSites, countFor) : inReach(setting, countFor);
  const [list, needs] = [new RowList(), new Needs(setting)];
  let heaviest = 0;
  for (const { point, volume } of samples) {
    const place = metric.place(point);
    list.add(place, 0, Math.min(volume, least), needs.at(point, place), point);
    heaviest = Math.max(heaviest, Math.min(volume, least));
  }
  return new Rows(list, heaviest ** (1 / dimension));
}

type Sample = { point: Point; volume: number };

/** Each stands for less where more sites could have drawn it. */
function* aboutSites(setting: Setting, volume: number, countFor: (volume: number) => number): Generator<Sample> {
  const { problem, metric, dimension, kinds } = setting;
  const [sites, domain, random] = [problem.parameters.sites!, geometryOf(problem.domain.shape), seededRandom(0)];
  const near = indexPlaces(sites.map(({ center }) => metric.place(center)));
  const each = Math.ceil(countFor(volume) / sites.length);
  for (const { center } of sites) {
    for (let drawn = 0; drawn < each; drawn++) {
      const length = kinds[0].radius * ((drawn + 0.5) / each) ** (1 / dimension);
      const point = along(center, randomDirection(dimension, random), length);
      const sharers = domain.contains(point) ? near(metric.place(point), kinds[0].radius).length : 0;
      if (sharers > 0) yield { point, volume: volume / sites.length / each / sharers };
    }
  }
}

/** Halton's sequence in the box that the balls can reach. */
function* inReach({ problem, kinds }: Setting, countFor: (volume: number) => number): Generator<Sample> {
  const { shape, measure } = problem.domain;
  const { within, sites } = problem.parameters;
  const domain = geometryOf(shape);
  let { low, high } = domain.box();
  if (within && !sites) {
    const home = geometryOf(within).box();
    low = low.map((value, axis) => Math.max(value, home.low[axis] - kinds[0].radius));
    high = high.map((value, axis) => Math.min(value, home.high[axis] + kinds[0].radius));
  }
  const boxed = low.reduce((product, value, axis) => product * Math.max(0, high[axis] - value), 1);
  const count = countFor(Math.min(boxed, measure));
  if (shape.type === 'polytope' && measure < SLENDER * boxed) {
    const points = walkIn(shape, seededRandom(0));
    for (let drawn = 0; drawn < count; drawn++) yield { point: points.next().value, volume: measure / count };
    return;
  }
  const tries = boxed > 0 ? Math.ceil(count * Math.max(1, boxed / measure)) : 0;
  for (let drawn = 1; drawn <= tries; drawn++) {
    const point = low.map((value, axis) => value + mirrored(drawn, PRIMES[axis]) * (high[axis] - value));
    if (domain.contains(point)) yield { point, volume: boxed / tries };
  }
}

/** A whole number's digits, mirrored at the point. */
function mirrored(index: number, base: number): number {
  let value = 0;
  for (let unit = 1 / base; index > 0; unit /= base, index = Math.floor(index / base)) value += unit * (index % base);
  return value;
}

/** Hit and run. Ways between corners suit a polytope however it is stretched. */
function* walkIn(shape: Polytope, random: Random): Generator<Point, never> {
  const geometry = geometryOf(shape);
  const [corners, faces, { dimension }] = [geometry.corners(), geometry.halfSpaces(), geometry];
  let point = corners[0].map((_, axis) => corners.reduce((sum, corner) => sum + corner[axis] / corners.length, 0));
  for (let step = 1; ; step++) {
    const first = Math.floor(random() * corners.length);
    const second = (first + 1 + Math.floor(random() * (corners.length - 1))) % corners.length;
    const way = along(corners[first], corners[second], -1);
    let [from, to] = [-Infinity, Infinity];
    for (const { normal, offset } of faces) {
      const [room, slope] = [Math.max(0, offset - dot(normal, point)), dot(normal, way)];
      if (slope > 0) to = Math.min(to, room / slope);
      if (slope < 0) from = Math.max(from, room / slope);
    }
    point = along(point, way, from + random() * (to - from));
    if (step % dimension === 0) yield point;
  }
}
