import { boxOf } from '../../geometry/bounds.js';
import { chartFor } from '../../geometry/chart-for.js';
import type { FlatCircle } from '../../geometry/chart.js';
import { projectRing } from '../../geometry/project-ring.js';
import { boxOfRings } from '../../geometry/rings.js';
import type { FlatShape, Point, Shape, SolidShape } from '../../geometry/shape.js';
import { geometryOf } from '../../geometry/shapes/geometry-of.js';
import { isFlat } from '../../geometry/space.js';
import type { CircleInput } from '../../problem/input.js';
import type { Problem } from '../../problem/problem.js';
import type { Result } from '../../problem/result.js';
import { kindIndexOf } from '../../problem/solution.js';
import { figure } from '../../problem/wording.js';
import type { Area, Scene } from './scene.js';

const SLICES = 6;
/** In working units: a tenth of a pixel. */
const DRAWING_SLACK = 1e-4;

/** How things in the user's coordinates appear in one scene. Null for those that do not. */
interface View extends Pick<Scene, 'caption' | 'box' | 'unit'> {
  area(shape: Shape): Area;
  point(point: Point): Point | null;
  circle(circle: CircleInput): FlatCircle | null;
}

export function scenesOf({ domain, parameters }: Problem, { solution, infeasibility }: Result): Scene[] {
  const circles = [
    ...parameters.existing.map((circle) => ({ circle, kind: null })),
    ...(solution?.circles ?? []).map((circle) => ({ circle, kind: kindIndexOf(parameters.kinds, circle.radius) })),
  ];
  const views = isFlat(domain.space) ? [flatView(domain)] : sliceViews(domain.shape as Shape);
  return views.map(({ area, point, circle: project, ...frame }) => ({
    ...frame,
    domain: area(domain.shape as Shape),
    zones: parameters.zones.flatMap((zone) => ('shape' in zone ? [{ area: area(zone.shape), k: zone.k }] : [])),
    pointZones: parameters.zones.flatMap((zone) => {
      const at = 'point' in zone && point(zone.point);
      return at ? [{ point: at, k: zone.k }] : [];
    }),
    forbidden: parameters.forbidden.map(area),
    sites: (parameters.sites ?? []).map(({ center }) => point(center)).filter((at) => at !== null),
    circles: circles.flatMap(({ circle, kind }) => {
      const drawn = project(circle);
      return drawn ? [{ ...drawn, kind, name: circle.name }] : [];
    }),
    unreachable: infeasibility?.point ? point(infeasibility.point) : null,
  }));
}

function flatView({ space, shape }: Problem['domain']): View {
  const chart = chartFor(space, shape as FlatShape);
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
  const outline = area(shape as Shape);
  const box = Array.isArray(outline) ? boxOfRings(outline) : boxOf({ type: 'disc', radius: outline.radius });
  return {
    box,
    unit: 1 / chart.scaleAt(0, 0),
    area: (given) => (given === shape ? outline : area(given)),
    point: (point) => chart.toPlane(point),
    circle,
  };
}

/** Slices through the middles of equal layers. A point appears in the slice of its layer. */
function sliceViews(shape: Shape): View[] {
  const box = boxOf(shape);
  const thickness = (box.high[2] - box.low[2]) / SLICES;
  const layerOf = (z: number): number => Math.max(0, Math.min(SLICES - 1, Math.floor((z - box.low[2]) / thickness)));
  return Array.from({ length: SLICES }, (_, layer): View => {
    const z = box.low[2] + (layer + 0.5) * thickness;
    const circle = ({ center: [x, y, height], radius }: CircleInput): FlatCircle | null =>
      Math.abs(height - z) < radius ? { x, y, radius: Math.sqrt(radius ** 2 - (height - z) ** 2) } : null;
    return {
      caption: `z = ${figure(z, 4)}`,
      box,
      unit: 1,
      area: (given) => geometryOf(given as SolidShape).section(2, z),
      point: (point) => (layerOf(point[2]) === layer ? point : null),
      circle,
    };
  });
}
