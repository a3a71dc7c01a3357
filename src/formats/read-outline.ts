import { checkPosition } from '../problem/checks/check-places.js';
import type { Outline, Stated } from '../problem/checks/reading.js';
import type { Field } from '../problem/field.js';
import { LIMITS } from '../problem/limits.js';
import type { Domain } from '../problem/problem.js';
import { counted, figure } from '../problem/wording.js';
import { type Agreed, canBeDegrees, checkAgreement } from './read/agreement.js';
import { drawnCircles, partsOfCircles } from './read/drawn-circles.js';
import type { Feature, FeatureFile, Warn } from './read/features.js';
import { blaming, FormatError } from './read/format-error.js';
import { checkSystem, readContent, readFeatures } from './read/read-features.js';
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

/** The polygons of a GeoJSON, WKT or CSV file, or the domain of a file in kcover's own JSON. */
export function readOutline(field: Field, stated: Stated, warnings: string[], beside?: Beside): Outline {
  const said = new Set<string>();
  const warn: Warn = (mended) =>
    void (said.has(mended) || (said.add(mended) && warnings.push(`${field.label}: ${mended}`)));
  return blaming(field, () => {
    const content = readContent(field);
    const { json } = content;
    if (isObject(json) && !json.type && !json.features) {
      const held = isObject(json.domain) ? json.domain : json;
      return { domain: { ...held, coordinates: stated.coordinates ?? held.coordinates } };
    }
    const known = stated.coordinates ?? (beside && (beside.domain.space === 'globe' ? 'LON_LAT' : 'PLANAR'));
    const context = { coordinates: known, latFirst: stated.latFirst ?? false, unnamed: ['x', 'y'], warn };
    const file = readFeatures(content, context);
    if (beside && !stated.coordinates) checkAgreement(file, field.label, beside.domain, beside.agreed, warn);
    // GeoJSON in a projected system is flat only on request, as its lengths may be in any unit.
    const coordinates = known ?? (json === undefined ? (file.declared?.coordinates ?? 'PLANAR') : 'LON_LAT');
    checkSystem(file, coordinates, context);

    const parts = partsOf(field, file, coordinates === 'LON_LAT', warn);
    const doubted = !known && !file.declared && seemsInDegrees(parts);
    if (doubted) {
      warn(
        'took the coordinates as flat, though they look like degrees. If they are longitude and latitude, use ' +
          '--lonlat (coordinates: LON_LAT); if they are flat, --planar (coordinates: PLANAR) says so.',
      );
    }
    return {
      parts,
      coordinates,
      source: { system: file.system, unit: file.unit, flat: doubted ? 'DOUBTED' : undefined },
    };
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
        (others && ` Covering ${lines ? 'lines' : 'points'} alone is not supported: buffer them in a GIS.`),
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

/** A drawing lies about its origin and has round numbers. A place on the globe seldom does either. */
function seemsInDegrees(parts: Parts): boolean {
  const positions = parts.flat(2);
  // Latitude may come first.
  if (
    !positions.every(canBeDegrees) &&
    !positions.every(([lat, lon]) => Math.abs(lon) <= 180 && canBeDegrees([lon, lat]))
  )
    return false;
  const spans = [0, 1].map((axis) =>
    positions.reduce(
      ([low, high], { [axis]: value }) => [Math.min(low, value), Math.max(high, value)],
      [Infinity, -Infinity],
    ),
  );
  const offset = Math.hypot(...spans.map(([low, high]) => Math.max(low, -high, 0)));
  const width = Math.max(...spans.map(([low, high]) => high - low));
  const fine = positions.filter(([x]) => Math.abs(x * 1000 - Math.round(x * 1000)) > 1e-6).length;
  return offset > 1 && (offset > 2 * width || (offset > width / 4 && 2 * fine > positions.length));
}
