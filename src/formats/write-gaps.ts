import { featureCollection } from './feature-collection.js';

/** A feature for each gap of a report that was asked for their geometry. `system` is that of flat coordinates. */
export function writeGaps(
  gaps: { measure: number; name?: string | null; geometry?: unknown }[],
  system?: string | false,
): string {
  const features = gaps.map(({ measure, name, geometry }) =>
    JSON.stringify({ type: 'Feature', properties: { measure, name: name ?? undefined }, geometry }),
  );
  return featureCollection(features, system);
}
