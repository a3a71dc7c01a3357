/** GeoJSON from the text of its features. Flat coordinates say their `system`, or a GIS would take them for degrees. */
export function featureCollection(features: string[], system?: string | false): string {
  const name = system && system.replace(/^EPSG:(?=\d{6})/, 'ESRI:').replace(/^(EPSG|ESRI):+/, 'urn:ogc:def:crs:$1::');
  const crs = name ? `"crs":${JSON.stringify({ type: 'name', properties: { name } })},` : '';
  return `{"type":"FeatureCollection",${crs}"features":[\n${features.join(',\n')}\n]}\n`;
}
