import type { Lines, Point } from '../../geometry/shape.js';
import type { Field } from '../field.js';
import { counted, place } from '../wording.js';
import { checkDegrees } from './check-degrees.js';

/** The canonical shape of lines: the same edges give the same paths, however they were split, ordered or directed. */
export function checkLines(field: Field, given: Point[][], onGlobe: boolean, warnings: string[]): Lines {
  const short = given.findIndex((line) => line.length < 2);
  if (short >= 0) field.fail(`has fewer than two vertices in line ${short + 1}.`, 'INVALID_GEOMETRY');
  const ends: number[] = [];
  let crossings = 0;
  for (const line of onGlobe ? inDegrees(field, given) : given) {
    for (let i = 1; i < line.length; i++) {
      const edges = onGlobe ? cutAtAntimeridian(line[i - 1], line[i]) : [[line[i - 1], line[i]]];
      const real = edges.filter(([a, b]) => a[0] !== b[0] || a[1] !== b[1]);
      for (const [a, b] of real) ends.push(a[0] + 0, a[1] + 0, b[0] + 0, b[1] + 0);
      if (real.length > 1) crossings++;
    }
  }
  if (ends.length === 0) field.fail('has no length. A line needs two vertices that differ.', 'INVALID_GEOMETRY');
  const { lines, repeats } = joinEdges(ends);
  if (crossings > 0) warnings.push(`${field.label}: cut ${counted(crossings, 'edge')} in two at the antimeridian.`);
  if (repeats.length > 0) {
    warnings.push(
      `${field.label}: dropped ${counted(repeats.length / 2, 'repeated edge')}, first at ${place(repeats[0])}.`,
    );
  }
  return { type: 'lines', lines };
}

/** Web maps draw across the antimeridian by running on past ±180, which is the only use of such longitudes. */
function inDegrees(field: Field, lines: Point[][]): Point[][] {
  const lons = lines.flat().map(([lon]) => lon);
  const [west, east] = [lons.reduce((a, b) => Math.min(a, b)), lons.reduce((a, b) => Math.max(a, b))];
  const farthest = east - west < 180 && west <= 180 && east >= -180 ? 360 : 180;
  const onMap = ([lon, lat]: Point): Point => [Math.abs(lon) > 180 ? lon - 360 * Math.sign(lon) : lon, lat];
  return lines.map((line) => line.map((vertex) => onMap(checkDegrees(field, vertex, farthest))));
}

/** An edge takes the short way round. */
function cutAtAntimeridian(a: Point, b: Point): Point[][] {
  if (Math.abs(b[0] - a[0]) <= 180) return [[a, b]];
  const [east, west] = a[0] > 0 ? [a, b] : [b, a];
  const share = (180 - east[0]) / (west[0] + 360 - east[0]) || 0;
  const lat = share === 1 ? west[1] : east[1] + share * (west[1] - east[1]);
  return [
    [east, [180, lat]],
    [[-180, lat], west],
  ];
}

/**
 * Joins edges where exactly two meet. End `i` is at `ends[2 * i]`, and `i ^ 1` is the other end of its edge. Both
 * ends of an edge that was there twice are among the `repeats`.
 */
function joinEdges(ends: number[]): { lines: Float64Array[]; repeats: Point[] } {
  const compare = (a: number, b: number): number => ends[2 * a] - ends[2 * b] || ends[2 * a + 1] - ends[2 * b + 1];
  const byEdge = (a: number, b: number): number => compare(a, b) || compare(a ^ 1, b ^ 1);
  const sorted = Array.from({ length: ends.length / 2 }, (_, end) => end).sort(byEdge);
  const isRepeat = (end: number, i: number): boolean => i > 0 && byEdge(end, sorted[i - 1]) === 0;
  const distinct = sorted.filter((end, i) => !isRepeat(end, i));
  const partner = new Int32Array(sorted.length).fill(-1);
  const meet = (i: number): boolean => i >= 0 && i + 1 < distinct.length && compare(distinct[i], distinct[i + 1]) === 0;
  distinct.forEach((end, i) => {
    if (meet(i) && !meet(i - 1) && !meet(i + 1)) [partner[end], partner[distinct[i + 1]]] = [distinct[i + 1], end];
  });
  const isUsed = new Uint8Array(sorted.length / 2);
  const lines: Float64Array[] = [];
  // What the loose ends and the junctions leave over are closed loops.
  for (const start of [...distinct.filter((end) => partner[end] < 0), ...distinct]) {
    if (isUsed[start >> 1]) continue;
    const line = [ends[2 * start], ends[2 * start + 1]];
    for (let end = start; end >= 0 && !isUsed[end >> 1]; end = partner[end ^ 1]) {
      isUsed[end >> 1] = 1;
      line.push(ends[2 * (end ^ 1)], ends[2 * (end ^ 1) + 1]);
    }
    lines.push(Float64Array.from(line));
  }
  return { lines, repeats: sorted.filter(isRepeat).map((end) => ends.slice(2 * end, 2 * end + 2)) };
}
