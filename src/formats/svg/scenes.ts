import { boxOf } from '../../geometry/bounds.js';
import { chartFor } from '../../geometry/chart-for.js';
import type { FlatCircle } from '../../geometry/chart.js';
import { globeOutline } from '../../geometry/circle-outline.js';
import { DEGREE, EQUATORIAL_RADIUS } from '../../geometry/ellipsoid.js';
import { projectRing } from '../../geometry/project-ring.js';
import { boxOfRings } from '../../geometry/rings.js';
import type { DomainShape, FlatShape, Point, Points, Polygons, Ring, Shape, SolidShape } from '../../geometry/shape.js';
import { geometryOf, hasInterior } from '../../geometry/shapes/geometry-of.js';
import { pointAt } from '../../geometry/shapes/points.js';
import { axisNames, isFlat } from '../../geometry/space.js';
import { minus, norm } from '../../geometry/vector.js';
import { hasFarSide } from '../../problem/checks/check-places.js';
import type { CircleInput } from '../../problem/input.js';
import type { Problem } from '../../problem/problem.js';
import type { Result } from '../../problem/result.js';
import { kindIndexOf } from '../../problem/solution.js';
import { figure } from '../../problem/wording.js';
import type { Area, DrawnCircle, Scene } from './scene.js';

const SLICES = 6;
const MOST_POINTS = 30_000;
/** In working units: a tenth of a pixel. */
const DRAWING_SLACK = 1e-4;

/** How things in the user's coordinates appear in one scene. Null for those that do not. */
interface View extends Pick<Scene, 'caption' | 'box' | 'unit'> {
  area(shape: Shape): Area;
  point(point: Point): Point | null;
  circle(circle: CircleInput): Omit<DrawnCircle, 'kind'> | null;
}

/** Plain longitude and latitude, for points and lines that no chart holds. Its scale is the equator's. */
const WORLD_VIEW: View = {
  box: { low: [-180, -90], high: [180, 90] },
  unit: EQUATORIAL_RADIUS * DEGREE,
  area: (shape) => (shape as Polygons).polygons.flat(),
  point: (point) => point,
  circle: ({ center, radius }) => ({
    x: center[0],
    y: center[1],
    radius: radius / WORLD_VIEW.unit,
    outline: globeOutline(center, radius, 64),
  }),
};

export function scenesOf({ domain, parameters }: Problem, { solution, infeasibility }: Result): Scene[] {
  const circles = [
    ...parameters.existing.map((circle) => ({ circle, kind: null })),
    ...(solution?.circles ?? []).map((circle) => ({ circle, kind: kindIndexOf(parameters.kinds, circle.radius) })),
  ];
  const { shape } = domain;
  const marks = shape.type === 'points' ? marksOf(shape) : [];
  const views = isFlat(domain.space)
    ? [domain.space === 'globe' && !hasFarSide(domain) ? WORLD_VIEW : flatView(domain)]
    : sliceViews(shape);
  return views.map(({ area, point, circle: project, ...frame }) => ({
    ...frame,
    domain: hasInterior(shape) ? area(shape) : null,
    points: marks.flatMap(({ position, size }) => {
      const at = point(position);
      return at ? [{ point: at, size }] : [];
    }),
    lines: shape.type === 'lines' ? shape.lines.map((line) => pathOf(line, domain.space === 'globe', point)) : [],
    within: parameters.within ? area(parameters.within) : null,
    zones: parameters.zones.flatMap((zone) => ('shape' in zone ? [{ area: area(zone.shape), k: zone.k }] : [])),
    pointZones: parameters.zones.flatMap((zone) => {
      const at = 'point' in zone && point(zone.point);
      return at ? [{ point: at, k: zone.k }] : [];
    }),
    forbidden: parameters.forbidden.map(area),
    sites: (parameters.input.sites ? parameters.sites! : [])
      .map(({ center }) => point(center))
      .filter((at) => at !== null),
    circles: circles.flatMap(({ circle, kind }) => {
      const drawn = project(circle);
      return drawn ? [{ ...drawn, kind, name: circle.name }] : [];
    }),
    unreachable: infeasibility?.point ? point(infeasibility.point) : null,
  }));
}

/** Of very many points, an even selection. */
function marksOf(shape: Points): { position: Point; size: number }[] {
  const { weights } = shape;
  const heaviest = weights.reduce((most, weight) => Math.max(most, weight));
  const isEven = weights.every((weight) => weight === heaviest);
  const stride = Math.ceil(weights.length / MOST_POINTS);
  return Array.from({ length: Math.ceil(weights.length / stride) }, (_, i) => ({
    position: pointAt(shape, i * stride),
    size: isEven ? 0.5 : Math.sqrt(weights[i * stride] / heaviest),
  }));
}

/** On the globe an edge bends, so it is drawn in pieces of a degree at most. */
function pathOf(line: Float64Array, onGlobe: boolean, project: View['point']): Ring {
  const path = [...project([line[0], line[1]])!];
  for (let at = 2; at < line.length; at += 2) {
    const [x, y, dx, dy] = [line[at - 2], line[at - 1], line[at] - line[at - 2], line[at + 1] - line[at - 1]];
    const pieces = onGlobe ? Math.ceil(Math.hypot(dx, dy)) : 1;
    for (let piece = 1; piece <= pieces; piece++)
      path.push(...project([x + (dx * piece) / pieces, y + (dy * piece) / pieces])!);
  }
  return Float64Array.from(path);
}

function flatView({ space, shape }: Problem['domain']): View {
  const chart = chartFor(space, shape);
  const circle = ({ center, radius }: CircleInput): FlatCircle => chart.innerCircle(...chart.toPlane(center), radius);
  const area = (given: Shape): Area => {
    const geometry = geometryOf(given as FlatShape);
    if (space === 'globe')
      return geometry
        .polygonsAbout()
        .flat()
        .map((ring) => projectRing(ring, chart, DRAWING_SLACK));
    const { disc, rings } = geometry.region(chart);
    return disc ?? rings;
  };
  const point = (position: Point): Point => chart.toPlane(position);
  const outline =
    shape.type === 'points'
      ? [Float64Array.from(marksOf(shape).flatMap(({ position }) => point(position)))]
      : shape.type === 'lines'
        ? shape.lines.map((line) => pathOf(line, space === 'globe', point))
        : area(shape);
  const box = Array.isArray(outline) ? boxOfRings(outline) : boxOf({ type: 'disc', radius: outline.radius });
  return {
    box,
    unit: 1 / chart.scaleAt(0, 0),
    area: (given) => (given === shape ? outline : area(given)),
    point,
    circle,
  };
}

/** Slices through the middles of equal layers. A point appears in the slice of its layer. Further axes are halved. */
function sliceViews(shape: DomainShape): View[] {
  const box = boxOf(shape);
  const thickness = (box.high[2] - box.low[2]) / SLICES;
  const middle = box.low.map((value, axis) => (value + box.high[axis]) / 2);
  const further = middle.length > 3 ? ', rest halfway' : '';
  const layerOf = (z: number): number =>
    Math.max(0, Math.min(SLICES - 1, Math.floor((z - box.low[2]) / thickness) || 0));
  return Array.from({ length: thickness > 0 ? SLICES : 1 }, (_, layer): View => {
    const z = box.low[2] + (layer + 0.5) * thickness;
    const through = middle.with(2, z);
    const circle = ({ center, radius }: CircleInput): FlatCircle | null => {
      const away = norm(minus(center, through).slice(2));
      return away < radius ? { x: center[0], y: center[1], radius: Math.sqrt(radius ** 2 - away ** 2) } : null;
    };
    return {
      caption: `${axisNames(middle.length)[2]} = ${figure(z, 4)}${further}`,
      box,
      unit: 1,
      area: (given) => geometryOf(given as SolidShape).section([0, 1], through),
      point: (point) => (layerOf(point[2]) === layer ? point : null),
      circle,
    };
  });
}
