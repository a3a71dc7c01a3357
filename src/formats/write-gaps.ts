/** A feature for each gap of a report that was asked for their geometry. */
export function writeGaps(gaps: { measure: number; name?: string | null; geometry?: unknown }[]): string {
  const features = gaps.map(({ measure, name, geometry }) =>
    JSON.stringify({ type: 'Feature', properties: { measure, name: name ?? undefined }, geometry }),
  );
  return `{"type":"FeatureCollection","features":[\n${features.join(',\n')}\n]}\n`;
}
