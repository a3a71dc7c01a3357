import type { Box, Point, Ring } from '../../geometry/shape.js';
import { type Attributes, element, escapeText, label, pixels, shortened } from './markup.js';
import { ALERT, DEMAND, filmOpacity, INK, kindColor, MUTED, SHADE, WITHIN, ZONE } from './palette.js';
import type { Area, DrawnCircle, Scene } from './scene.js';

/** The part of a scene that a panel shows, and the pixels in one of the scene's units. */
export interface Viewport {
  box: Box;
  scale: number;
}

const MOST_MARKS = 3000;
const MOST_LABELS = 60;
/** Vertices nearer than this many pixels to the last one drawn are left out. */
const FINEST_DETAIL = 0.25;

export const STYLES = {
  existing: { stroke: MUTED, 'stroke-dasharray': '5 3' },
  zone: { fill: 'none', stroke: ZONE, 'stroke-width': 2, 'stroke-dasharray': '7 4' },
  forbidden: { fill: 'url(#kcover-hatch)', stroke: ALERT, 'stroke-width': 1 },
  within: { fill: 'none', stroke: WITHIN, 'stroke-width': 1.5, 'stroke-dasharray': '2 3' },
  line: { fill: 'none', stroke: DEMAND, 'stroke-width': 2, 'stroke-linejoin': 'round' },
  point: { stroke: DEMAND, 'stroke-width': 6, 'stroke-linecap': 'round' },
  site: { fill: 'none', stroke: MUTED, 'stroke-width': 3, 'stroke-linecap': 'square' },
  unreachable: { fill: 'none', stroke: ALERT, 'stroke-width': 3, 'stroke-linecap': 'round' },
} satisfies Record<string, Attributes>;

const HALO = {
  stroke: '#fff',
  'stroke-width': 3,
  'stroke-linejoin': 'round',
  'paint-order': 'stroke',
  'font-size': 12,
};

/** A panel with its top left corner at (left, top). Whatever lies outside the viewport is cut off. */
export function drawScene(scene: Scene, viewport: Viewport, k: number, [left, top]: Point): string {
  const pen = new Pen(viewport);
  const [width, height] = pen.at([viewport.box.high[0], viewport.box.low[1]]);
  const outline = scene.domain ? pen.area(scene.domain) : '';
  const frame = `M0 0H${pixels(width)}V${pixels(height)}H0Z`;
  const named = scene.circles.filter(({ name }) => name);
  const zoneLabels = [
    ...scene.zones.map(({ area, k: need }) => ({ point: cornerOf(area), k: need })),
    ...scene.pointZones,
  ].flatMap(({ point, k: need }) => (point ? [pen.label(`k = ${need}`, point, ZONE)] : []));

  return element('svg', { x: left, y: top, width, height, 'fill-rule': 'evenodd' }, [
    ...drawCircles(scene.circles, pen, k),
    // What circles cover beyond the domain is veiled.
    outline && element('path', { d: frame + outline, fill: '#fff', 'fill-opacity': 0.66 }),
    path(scene.within ? [pen.area(scene.within)] : [], STYLES.within),
    path(
      scene.lines.map((line) => pen.line(line)),
      STYLES.line,
    ),
    ...drawPoints(scene.points, pen),
    path(
      scene.forbidden.map((area) => pen.area(area)),
      STYLES.forbidden,
    ),
    path([outline], { fill: 'none', stroke: INK, 'stroke-width': 1.5, 'stroke-linejoin': 'round' }),
    path(
      scene.zones.map(({ area }) => pen.area(area)),
      STYLES.zone,
    ),
    path(scene.sites.length > MOST_MARKS ? [] : scene.sites.map((site) => pen.dot(site)), STYLES.site),
    path(
      scene.caption || scene.circles.length > MOST_MARKS ? [] : scene.circles.map(({ x, y }) => pen.dot([x, y])),
      dots(INK, scene.circles.length > 300 ? 2 : 5),
    ),
    path(
      scene.pointZones.map(({ point }) => pen.dot(point)),
      dots(ZONE, 9),
    ),
    path(scene.unreachable ? [crossAt(pen.at(scene.unreachable))] : [], STYLES.unreachable),
    ...(zoneLabels.length > MOST_LABELS ? [] : zoneLabels),
    ...(named.length > MOST_LABELS
      ? []
      : named.map(({ name = '', x, y }) => pen.label(shortened(name, 24), [x, y], INK))),
  ]);
}

export function crossAt([x, y]: Point): string {
  return `M${pixels(x - 6)} ${pixels(y - 6)}l12 12m0 -12l-12 12`;
}

/** A group for each kind, with edges that thin out and vanish as the circles get small. */
function drawCircles(circles: DrawnCircle[], pen: Pen, k: number): string[] {
  return [...new Set(circles.map(({ kind }) => kind))].map((kind) => {
    const members = circles.filter((circle) => circle.kind === kind);
    const size = members.reduce((most, { radius }) => Math.max(most, radius), 0) * pen.scale;
    const edge = kind === null ? STYLES.existing : { stroke: size < 3 ? 'none' : kindColor(kind) };
    const film = { fill: SHADE, 'fill-opacity': filmOpacity(k).toPrecision(3) };
    return element(
      'g',
      { ...film, ...edge, 'stroke-width': Math.min(1.2, size / 20) },
      members.map((circle) => pen.circle(circle)),
    );
  });
}

/** A path for each size, and the more points there are, the smaller. */
function drawPoints(points: Scene['points'], pen: Pen): string[] {
  const largest = Math.min(12, Math.max(2, 250 / Math.sqrt(points.length)));
  const bySize = new Map<number, string[]>();
  for (const { point, size } of points) {
    const width = Math.max(1, Math.round(2 * largest * size) / 2);
    (bySize.get(width) ?? bySize.set(width, []).get(width)!).push(pen.dot(point));
  }
  return [...bySize].map(([width, marks]) => path(marks, dots(DEMAND, width)));
}

function path(pieces: string[], style: Attributes): string {
  const d = pieces.join('');
  return d && element('path', { d, ...style });
}

function dots(color: string, size: number): Attributes {
  return { stroke: color, 'stroke-width': size, 'stroke-linecap': 'round' };
}

function cornerOf(area: Area): Point | null {
  if (!Array.isArray(area)) return [area.x - area.radius, area.y];
  return area.length > 0 ? [area[0][0], area[0][1]] : null;
}

/** Turns a scene's things into path data and elements, in pixels with y down. */
class Pen {
  readonly scale: number;
  private readonly box: Box;

  constructor({ box, scale }: Viewport) {
    this.box = box;
    this.scale = scale;
  }

  at([x, y]: Point): Point {
    return [(x - this.box.low[0]) * this.scale, (this.box.high[1] - y) * this.scale];
  }

  dot(point: Point): string {
    return `M${this.at(point).map(pixels).join(' ')}h0.01`;
  }

  area(area: Area): string {
    if (Array.isArray(area)) return area.map((ring) => `${this.line(ring)}Z`).join('');
    const [east, west] = [1, -1].map((side) =>
      this.at([area.x + side * area.radius, area.y])
        .map(pixels)
        .join(' '),
    );
    const arc = `A${pixels(area.radius * this.scale)} ${pixels(area.radius * this.scale)} 0 0 0 `;
    return `M${east}${arc}${west}${arc}${east}Z`;
  }

  circle({ x, y, radius, name, outline }: DrawnCircle): string {
    const [cx, cy] = this.at([x, y]);
    const title = name && element('title', {}, escapeText(name));
    if (outline) return element('path', { d: this.area(outline) }, title);
    return element('circle', { cx, cy, r: radius * this.scale }, title);
  }

  label(text: string, point: Point, fill: string): string {
    const [x, y] = this.at(point);
    const onRight = point[0] > this.box.high[0] - 0.2 * (this.box.high[0] - this.box.low[0]);
    return label(text, x + (onRight ? -7 : 7), y - 7, { fill, 'text-anchor': onRight ? 'end' : undefined, ...HALO });
  }

  line(ring: Ring): string {
    const kept: Point[] = [];
    for (let i = 0; i < ring.length; i += 2) {
      const [x, y] = this.at([ring[i], ring[i + 1]]);
      const last = kept.at(-1);
      if (!last || Math.hypot(x - last[0], y - last[1]) >= FINEST_DETAIL) kept.push([x, y]);
    }
    return `M${kept.map((point) => point.map(pixels).join(' ')).join('L')}`;
  }
}
