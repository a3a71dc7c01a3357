import { axisNames, spaceOf } from '../geometry/space.js';
import { checkPosition } from '../problem/checks/check-places.js';
import type { Outline, Stated } from '../problem/checks/reading.js';
import type { Field } from '../problem/field.js';
import { LIMITS } from '../problem/limits.js';
import type { Domain } from '../problem/problem.js';
import { counted, figure } from '../problem/wording.js';
import { type Agreed, checkAgreement, doubtFlat } from './read/agreement.js';
import { ARCS_AS_SEGMENTS, hasArcs, withArcs } from './read/arcs.js';
import { broughtInto, checkPrj, mayBeProjected, usualCoordinates } from './read/bring-together.js';
import { drawnCircles, partsOfCircles } from './read/drawn-circles.js';
import { warnOnce, type Feature, type FeatureFile, type Warn } from './read/features.js';
import { blaming, FormatError } from './read/format-error.js';
import { readContent } from './read/read-content.js';
import { checkSystem, readFeatures } from './read/read-features.js';
import { isObject } from './read/read-geojson.js';
import { readRadius } from './read/read-radius.js';
import { partsOfRows } from './read/rings-of-rows.js';
import { warnOfUnused } from './read/unused-columns.js';

type Parts = number[][][][];

/** What a zone or a forbidden area must agree with. */
export interface Beside {
  domain: Domain;
  agreed: Agreed;
}

const MOST_DRAWN_CIRCLES = LIMITS.vertices / 100;
/** As a share of how far a line leads from its start. */
const LOOP_GAP = 0.05;
const AS_POINTS = 'If these are places to cover, give the file with --points (pointsText).';

/** The polygons, or else the lines, of a GeoJSON, WKT or CSV file, or the domain of a file in kcover's own JSON. */
export function readOutline(field: Field, stated: Stated, warnings: string[], beside?: Beside): Outline {
  const warn = warnOnce(field.label, warnings);
  return blaming(field, () => {
    const content = readContent(field, beside ? 'area' : 'domain', warn);
    const { json } = content;
    if (isObject(json) && !json.type && !json.features) {
      const held = isObject(json.domain) ? json.domain : json;
      return { domain: { ...held, coordinates: stated.coordinates ?? held.coordinates } };
    }
    const known = stated.coordinates ?? (beside && (beside.domain.space === 'globe' ? 'LON_LAT' : 'PLANAR'));
    const latFirst = stated.latFirst ?? false;
    const isOpen = !latFirst && mayBeProjected(content.choice, beside?.domain) && known === 'LON_LAT';
    const dimension = beside && spaceOf(beside.domain.space).dimension;
    const context = {
      coordinates: isOpen ? undefined : known,
      latFirst,
      unnamed: axisNames(dimension ?? 2),
      takesSolids: known !== 'LON_LAT' && !beside && !content.choice?.crs,
      warn,
    };
    const asWritten = readFeatures(content, context);
    if (asWritten.tabular && asWritten.features[0]?.points[0].length > 2) {
      warnOfUnused(asWritten, 'area', [], warn);
      return { domain: { polytope: asWritten.features.map(({ points }) => points[0]) } };
    }
    checkPrj(asWritten, Boolean(stated.coordinates) || known === 'PLANAR');
    const coordinates = known ?? usualCoordinates(asWritten, json !== undefined);
    const file = broughtInto(coordinates, asWritten, warn, beside?.domain);
    if (beside && !stated.coordinates) checkAgreement(file, field.label, beside.domain, beside.agreed, warn);
    checkSystem(file, coordinates, context);

    const lines = beside ? null : linesOf(file, warn);
    const parts = lines ? [lines] : partsOf(field, file, coordinates === 'LON_LAT', warn);
    const flat = known || file.declared ? undefined : doubtFlat(parts.flat(2), warn);
    const written = { coordinates, source: { system: asWritten.system, unit: file.unit, flat } };
    if (file.features.some((feature) => [...feature.polygons.flat(), ...feature.lines].some(hasArcs))) {
      if (!lines && coordinates === 'PLANAR') return { curved: parts.map((part) => part.map(withArcs)), ...written };
      warn(ARCS_AS_SEGMENTS);
    }
    if (lines) return { lines, ...written };
    if (beside || !file.tabular || drawnCircles(file).length > 0) return { parts, ...written };
    if (namesItsRows(file)) warn(`took the rows for the vertices of an outline. ${AS_POINTS}`);
    return { parts, ...written, hint: AS_POINTS };
  });
}

function partsOf(field: Field, file: FeatureFile, onGlobe: boolean, warn: Warn): Parts {
  const drawn = new Set(drawnCircles(file));
  warnOfUnused(file, 'area', drawn.size > 0 ? ['radius'] : [], warn);
  if (drawn.size === 0) return file.tabular ? partsOfRows(file, warn) : partsOfFeatures(file.features, [], warn);
  const space = onGlobe ? 'globe' : 'plane';
  const circles = [...drawn].flatMap((feature) => {
    const radius = readRadius(feature, feature.columns.radius!, { file, space, unit: file.unit, warn });
    return feature.points.map(([x, y]) => ({
      center: checkPosition(field.holding([x, y], feature.where), space),
      radius,
    }));
  });
  if (circles.length > MOST_DRAWN_CIRCLES) {
    field.fail(
      `has ${figure(circles.length)} drawn circles, and the limit is ${figure(MOST_DRAWN_CIRCLES)}.`,
      'LIMIT_EXCEEDED',
    );
  }
  const others = file.features.map((feature) => (drawn.has(feature) ? { ...feature, points: [] } : feature));
  return partsOfFeatures(others, partsOfCircles(circles, onGlobe, warn), warn);
}

function partsOfFeatures(features: Feature[], discs: Parts, warn: Warn): Parts {
  const parts = [...features.flatMap(({ polygons }) => polygons), ...discs];
  const points = features.reduce((sum, feature) => sum + feature.points.length, 0);
  const lines = features.reduce((sum, feature) => sum + feature.lines.length, 0);
  const others = [points && counted(points, 'point'), lines && counted(lines, 'line')].filter(Boolean).join(' and ');
  if (parts.length === 0) {
    throw new FormatError(
      `has no polygon${others && `, only ${others}`}. An area must be a Polygon, a MultiPolygon or a Point with a radius.` +
        (points > 0 && lines === 0 ? ` ${AS_POINTS}` : ''),
    );
  }
  if (others) warn(`ignored ${others} beside the polygons.`);

  const isOpen = (ring: number[][]): boolean => [0, 1].some((axis) => ring[0]?.[axis] !== ring.at(-1)?.[axis]);
  const open = features.flatMap(({ polygons, where }) =>
    polygons.flat().flatMap((ring) => (isOpen(ring) ? [where] : [])),
  );
  if (open.length > 0) warn(`closed ${counted(open.length, 'unclosed ring')}, first in ${open[0]}.`);
  return parts.map((part) =>
    part.map((ring) => ring.map((position) => (position.length > 2 ? position.slice(0, 2) : position))),
  );
}

/** Null unless the file has lines and no area. */
function linesOf(file: FeatureFile, warn: Warn): number[][][] | null {
  const lines = file.features.flatMap((feature) => feature.lines);
  if (lines.length === 0 || file.features.some(({ polygons }) => polygons.length > 0) || drawnCircles(file).length > 0)
    return null;
  warnOfUnused(file, 'area', [], warn);
  const points = file.features.reduce((sum, feature) => sum + feature.points.length, 0);
  if (points > 0) warn(`ignored ${counted(points, 'point')} beside the lines.`);
  if (lines.every(isLoop))
    warn('has only closed lines. They are what is covered, and not their inside, for which they must be polygons.');
  return lines.map((line) => line.map((position) => position.slice(0, 2)));
}

/** Vertices seldom have a weight, or each a name of its own. Under any other heading, a label such as P1 is no name. */
function namesItsRows({ features, headings, axes = [] }: FeatureFile): boolean {
  const { name, weight } = features[0].columns;
  const hasNames = (heading: string, index: number): boolean => {
    const cells = axes.includes(heading) ? [] : features.map(({ values }) => String(values[index] ?? ''));
    const names = index === name?.index ? cells : cells.filter((cell) => /\p{L}{3}/u.test(cell));
    return 2 * new Set(names).size > features.length;
  };
  return Boolean(weight) || headings.some(hasNames);
}

/** A boundary that was walked or traced ends near its start, if not on it. */
function isLoop(line: number[][]): boolean {
  const fromStart = ([x, y]: number[]): number => Math.hypot(x - line[0][0], y - line[0][1]);
  const gap = fromStart(line.at(-1)!);
  return line.length > 3 && line.some((position) => LOOP_GAP * fromStart(position) >= gap);
}
