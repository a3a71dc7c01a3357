import { boxOf, boxOfRings } from '../../geometry/bounds.js';
import type { FlatCircle } from '../../geometry/chart.js';
import { chartFor } from '../../geometry/chart-for.js';
import { projectRing } from '../../geometry/project-ring.js';
import { ringOf } from '../../geometry/rings.js';
import type { FlatShape, Point, Polytope, Shape, SolidShape } from '../../geometry/shape.js';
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
  const views = domain.space === 'solid' ? sliceViews(domain.shape) : [flatView(domain)];
  return views.map(({ area, point, circle: project, ...frame }) => ({
    ...frame,
    domain: area(domain.shape),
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
    const flat = given as FlatShape;
    if (flat.type === 'disc') return circle({ center: [0, 0], radius: flat.radius });
    return flat.polygons.flat().map((ring) => projectRing(ring, chart, DRAWING_SLACK));
  };
  const outline = area(shape);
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
      area(given) {
        const solid = given as SolidShape;
        return solid.type === 'ball' ? (circle({ center: [0, 0, 0], radius: solid.radius }) ?? []) : section(solid, z);
      },
      point: (point) => (layerOf(point[2]) === layer ? point : null),
      circle,
    };
  });
}

function section({ vertices, faces }: Polytope, z: number): Area {
  const points = faces.flatMap((face) =>
    face.flatMap((from, side) => {
      const [a, b] = [vertices[from], vertices[face[(side + 1) % 3]]];
      const share = (z - a[2]) / (b[2] - a[2]);
      return a[2] <= z && b[2] > z ? [[a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]] : [];
    }),
  );
  if (points.length === 0) return [];
  const [x, y] = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
  return [ringOf(points.sort((a, b) => Math.atan2(a[1] - y, a[0] - x) - Math.atan2(b[1] - y, b[0] - x)))];
}
