import { flatOutline, globeOutline } from '../../geometry/circle-outline.js';
import { pointsOf } from '../../geometry/rings.js';
import type { CircleInput } from '../../problem/input.js';
import { counted, figure } from '../../problem/wording.js';
import type { Feature, FeatureFile, Warn } from './features.js';
import { hasValue } from './read-value.js';

const MOST_CORNERS = 1024;
const LEAST_CORNERS = 32;
const CORNERS_IN_ALL = 65_536;

/** The features that are points with a radius, which is how map tools save a drawn circle. */
export function drawnCircles({ features, tabular }: FeatureFile): Feature[] {
  const hasOtherArea = tabular ? features.length >= 3 : features.some(({ polygons }) => polygons.length > 0);
  const drawn = features.filter((feature) => {
    const column = feature.columns.radius;
    if (feature.points.length === 0 || !hasValue(feature, column)) return false;
    // A marker's radius is in pixels, and a column such as "r" beside an outline may be anything.
    return !feature.values.includes('CircleMarker') && (!hasOtherArea || /radius/i.test(column.heading));
  });
  return tabular && drawn.length < features.length ? [] : drawn;
}

/** Polygons with their corners on the circles. */
export function partsOfCircles(circles: CircleInput[], onGlobe: boolean, warn: Warn): number[][][][] {
  const corners = Math.max(LEAST_CORNERS, Math.min(MOST_CORNERS, 4 * Math.floor(CORNERS_IN_ALL / 4 / circles.length)));
  const largest = circles.reduce((most, { radius }) => Math.max(most, radius), 0);
  const shortfall = figure(largest * (1 - Math.cos(Math.PI / corners)), 2);
  warn(
    `took ${counted(circles.length, 'point')} with a radius for ${circles.length > 1 ? 'discs' : 'a disc'}, drawn ` +
      `with ${corners} corners on the rim. The edges fall short of it by about ${shortfall}${onGlobe ? ' m' : ''}.`,
  );
  return circles.flatMap(({ center, radius }) =>
    (onGlobe ? globeOutline(center, radius, corners) : [flatOutline(center, radius, corners)]).map((ring) => [
      pointsOf(ring),
    ]),
  );
}
