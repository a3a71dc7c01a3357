import { useRef, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import type { Point } from '../../geometry/shape.js';
import { formatNumber, roundBelow } from '../text/format.js';
import { useSize } from '../ui/use-size.js';
import { pixelOf } from '../viewer/paths.js';
import { fitView, pointAt } from '../viewer/build-scene.js';
import type { Extent, Viewport } from '../viewer/scene.js';
import { useForm } from './fields.js';
import { spliceVertices, verticesIn } from './typed-vertices.js';

const SHEET: Extent = { minX: 0, minY: 0, maxX: 3, maxY: 2 };
const PADDING = 36;
const WIDEST_CELL = 110;
const SNAPS_PER_CELL = 10;
const NUDGES: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** The first sheet, unless typed vertices lie well off it. */
function frameFor(vertices: Point[]): Extent {
  const [xs, ys] = [0, 1].map((axis) => vertices.map((vertex) => vertex[axis]).sort((a, b) => a - b));
  if (vertices.every(([x, y]) => x >= SHEET.minX && x <= SHEET.maxX && y >= SHEET.minY && y <= SHEET.maxY))
    return SHEET;
  const margin = Math.max(xs.at(-1)! - xs[0], ys.at(-1)! - ys[0]) / 10 || 1;
  return { minX: xs[0] - margin, minY: ys[0] - margin, maxX: xs.at(-1)! + margin, maxY: ys.at(-1)! + margin };
}

/** Edits the draft's vertices, which can also be typed. */
export function PolygonEditor({ marks }: { marks: Point[] }): ReactNode {
  const { draft, errors, change } = useForm();
  const vertices = verticesIn(draft.vertices);
  const sheet = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(sheet);
  // The sheet holds still under a drag.
  const [drag, setDrag] = useState<{ index: number; frame: Extent } | null>(null);
  const frame = drag?.frame ?? frameFor(vertices);
  const view = fitView(frame, width, height, PADDING);
  const cell = roundBelow(WIDEST_CELL / view.scale);
  const snap = cell / SNAPS_PER_CELL;
  const snapped = (point: Point): Point =>
    point.map((value) => Number((Math.round(value / snap) * snap).toPrecision(12)));
  const splice = (index: number, removed: 0 | 1, ...added: Point[]): void =>
    change({ vertices: spliceVertices(draft.vertices, index, removed, ...added) });
  const at = ([x, y]: Point): { cx: number; cy: number } => {
    const [cx, cy] = pixelOf(view, { x, y });
    return { cx, cy };
  };

  function pointUnder({ clientX, clientY }: PointerEvent): Point {
    const { left, top } = sheet.current!.getBoundingClientRect();
    const { x, y } = pointAt(view, clientX - left, clientY - top);
    return snapped([Math.min(frame.maxX, Math.max(frame.minX, x)), Math.min(frame.maxY, Math.max(frame.minY, y))]);
  }

  function grab(event: PointerEvent, index: number, isNew: boolean): void {
    event.stopPropagation();
    if (event.button !== 0) return;
    (event.target as Element).setPointerCapture(event.pointerId);
    if (isNew) splice(index, 0, pointUnder(event));
    setDrag({ index, frame });
  }

  function onKeyDown(event: KeyboardEvent, index: number): void {
    const nudge = NUDGES[event.key];
    if (nudge) splice(index, 1, snapped(vertices[index].map((value, axis) => value + nudge[axis] * snap)));
    else if (event.key === 'Delete' || event.key === 'Backspace') splice(index, 1);
    else return;
    event.preventDefault();
  }

  return (
    <figure className="viewer">
      <div ref={sheet} className="scene">
        {view.scale > 0 && (
          <svg
            className="polygon-editor"
            role="group"
            aria-label="Drawing sheet"
            onPointerDown={(event) => grab(event, vertices.length, true)}
            onPointerMove={(event) => drag && splice(drag.index, 1, pointUnder(event))}
            onLostPointerCapture={() => setDrag(null)}
          >
            <Grid frame={frame} view={view} cell={cell} />
            <polygon
              className={errors.vertices && vertices.length > 2 ? 'invalid' : undefined}
              points={vertices.map(([x, y]) => pixelOf(view, { x, y })).join(' ')}
            />
            {vertices.map((vertex, index) => {
              const next = vertices[(index + 1) % vertices.length];
              const middle = vertex.map((value, axis) => (value + next[axis]) / 2);
              return (
                <circle
                  key={index}
                  className="midpoint"
                  {...at(middle)}
                  r={3.5}
                  onPointerDown={(event) => grab(event, index + 1, true)}
                />
              );
            })}
            {marks.map((mark, index) => (
              <circle key={index} className="mark" {...at(mark)} r={12} />
            ))}
            {vertices.map((vertex, index) => (
              <circle
                key={index}
                className="vertex"
                {...at(vertex)}
                r={6}
                role="button"
                tabIndex={0}
                aria-label={`Vertex ${index + 1} at ${vertex.join(', ')}`}
                onPointerDown={(event) => grab(event, index, false)}
                onKeyDown={(event) => onKeyDown(event, index)}
              />
            ))}
          </svg>
        )}
      </div>
      <figcaption className="legend">
        Click to add a vertex, drag to move it, and pull an edge’s middle to split it. Arrow keys and Delete act on the
        focused one.
      </figcaption>
    </figure>
  );
}

function Grid({ frame, view, cell }: { frame: Extent; view: Viewport; cell: number }): ReactNode {
  const ticks = (low: number, high: number): number[] => {
    const first = Math.ceil(low / cell - 1e-9);
    return Array.from({ length: Math.floor(high / cell + 1e-9) - first + 1 }, (_, step) => (first + step) * cell || 0);
  };
  const [left, top] = pixelOf(view, { x: frame.minX, y: frame.maxY });
  const [right, bottom] = pixelOf(view, { x: frame.maxX, y: frame.minY });
  return (
    <g className="grid" aria-hidden>
      {ticks(frame.minX, frame.maxX).map((x) => (
        <g key={x} transform={`translate(${pixelOf(view, { x, y: 0 })[0]})`}>
          <line y1={top} y2={bottom} />
          <text y={bottom + 20} textAnchor="middle">
            {formatNumber(x)}
          </text>
        </g>
      ))}
      {ticks(frame.minY, frame.maxY).map((y) => (
        <g key={y} transform={`translate(0 ${pixelOf(view, { x: 0, y })[1]})`}>
          <line x1={left} x2={right} />
          <text x={left - 10} dy={4} textAnchor="end">
            {formatNumber(y)}
          </text>
        </g>
      ))}
    </g>
  );
}
