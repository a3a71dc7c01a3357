import type { Field } from '../problem/field.js';
import type { Coordinates } from '../problem/input.js';
import { LIMITS } from '../problem/limits.js';
import type { Outline } from '../problem/checks/reading.js';
import { blaming } from './format-error.js';
import { readGeoJson } from './read-geojson.js';

/** The polygons of a file's content. */
export function readOutline(field: Field, stated: Coordinates | undefined): Outline {
  const file = blaming(field, () => readGeoJson(JSON.parse(field.text(LIMITS.textLength))));
  const parts = file.features.flatMap(({ polygons }) => polygons);
  return {
    parts: parts.map((part) => part.map((ring) => ring.map(([x, y]) => [x, y]))),
    coordinates: stated ?? file.coordinates,
  };
}
