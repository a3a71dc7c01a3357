import { mesh } from 'topojson-client';
import coarseUrl from 'world-atlas/countries-50m.json?url';
import fineUrl from 'world-atlas/countries-10m.json?url';
import type { Chart } from '../../geometry/chart.js';
import { toSphere } from '../../geometry/conformal-sphere.js';
import { DEGREE } from '../../geometry/ellipsoid.js';
import { enclosingCap, type GlobeShape } from '../../geometry/enclosing-cap.js';
import { mapChartFor, WORLD_MAP } from '../../geometry/map-chart.js';
import { dot } from '../../geometry/vector.js';
import type { BaseMap } from './scene.js';

type Topology = Parameters<typeof mesh>[0];

/** A domain that reaches less far from its middle gets Natural Earth's finest outlines. */
const FINE_REACH = 6 * DEGREE;
/** Lines are kept this many reaches from the domain's middle, and within these angles. */
const SURROUNDINGS = { reaches: 8, least: 3 * DEGREE, most: 120 * DEGREE };

const loaded = new Map<string, Promise<number[][][][]>>();

/** Natural Earth's coastlines and borders around a domain, in its chart. */
export async function baseMapOf(shape: GlobeShape): Promise<BaseMap> {
  const { middle, angle } = enclosingCap(shape);
  const chart = mapChartFor('globe', shape);
  const url = angle < FINE_REACH ? fineUrl : coarseUrl;
  if (!loaded.has(url)) loaded.set(url, outlinesAt(url));
  const outlines = await loaded.get(url)!.catch((error) => {
    loaded.delete(url);
    throw error;
  });
  const reach = Math.min(SURROUNDINGS.most, Math.max(SURROUNDINGS.least, SURROUNDINGS.reaches * angle));
  const isNear = (point: number[]): boolean => chart === WORLD_MAP || dot(toSphere(point), middle) > Math.cos(reach);
  const [coasts, borders] = outlines.map((lines) => lines.flatMap((line) => partsOf(line, isNear, chart)));
  return { coasts, borders };
}

async function outlinesAt(url: string): Promise<number[][][][]> {
  const topology: Topology = await (await fetch(url)).json();
  const countries = topology.objects.countries as Parameters<typeof mesh>[1];
  return [true, false].map((isCoast) => mesh(topology, countries, (a, b) => (a === b) === isCoast).coordinates);
}

/** Leaves out what is far, and the edges along which the data was cut at the antimeridian and the pole. */
function partsOf(line: number[][], isNear: (point: number[]) => boolean, chart: Chart): Float64Array[] {
  const parts: number[][] = [[]];
  line.forEach((point, at) => {
    const [lon, lat] = point;
    const before = line[at - 1] ?? point;
    const isCut =
      Math.abs(lon - before[0]) > 180 || Math.min(Math.abs(lon), Math.abs(before[0])) > 179.999 || lat < -89;
    const isKept = isNear(point);
    if ((isCut || !isKept) && parts.at(-1)!.length > 0) parts.push([]);
    if (isKept) parts.at(-1)!.push(...chart.toPlane(point));
  });
  return parts.filter((part) => part.length >= 4).map((part) => Float64Array.from(part));
}
