import type { Point } from '../../geometry/shape.js';
import { pointIn } from './typed-lists.js';

// The drawing sheet edits the typed text a line at a time, and leaves alone the lines that it cannot read.

export interface VertexLine {
  /** From 0, blank lines included. */
  line: number;
  text: string;
  point: Point | null;
}

export function vertexLines(typed: string): VertexLine[] {
  return typed.split('\n').flatMap((text, line) => (text.trim() ? { line, text, point: pointIn(text, 2) } : []));
}

export function verticesIn(typed: string): Point[] {
  return vertexLines(typed).flatMap(({ point }) => (point ? [point] : []));
}

/** As `Array.splice`, with `index` counting the readable vertices. One past the last is the end of the text. */
export function spliceVertices(typed: string, index: number, removed: 0 | 1, ...added: Point[]): string {
  const lines = typed.trim() ? typed.trimEnd().split('\n') : [];
  const at = vertexLines(typed).filter(({ point }) => point)[index]?.line ?? lines.length;
  return lines.toSpliced(at, removed, ...added.map((point) => point.join(', '))).join('\n');
}

export function widthAcross(vertices: Point[]): number {
  const xs = vertices.map(([x]) => x).sort((a, b) => a - b);
  return xs.length === 0 ? 0 : Number((xs.at(-1)! - xs[0]).toPrecision(12));
}

/** The same shape at another width, scaled about the origin. Every line must be readable. */
export function scaleVertices(typed: string, width: number): string {
  const vertices = verticesIn(typed);
  const factor = width / widthAcross(vertices);
  const decimals = Math.max(0, Math.min(100, 6 - Math.floor(Math.log10(width))));
  return vertices
    .map((point) => point.map((value) => Number((value * factor).toFixed(decimals))).join(', '))
    .join('\n');
}
