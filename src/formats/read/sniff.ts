const SIGNATURES = [
  ['PK\x03\x04', 'a ZIP archive'],
  ['PK\x05\x06', 'a ZIP archive'],
  ['SQLite format 3', 'a GeoPackage'],
  ['\0\0\x27\x0a', 'a Shapefile'],
  ['\xd0\xcf\x11\xe0', 'an old or encrypted workbook'],
] as const;

/** What lies beside a .shp under the same name. */
export const SIDECARS = ['shx', 'dbf', 'prj', 'cpg'] as const;

export function binaryFormatOf(bytes: Uint8Array): (typeof SIGNATURES)[number][1] | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 16));
  return SIGNATURES.find(([start]) => head.startsWith(start))?.[1];
}

export function xmlFormatOf(text: string): 'KML' | 'GPX' | undefined {
  const head = text.slice(0, 4000).trimStart();
  const root = head.startsWith('<') ? /<(?:\w+:)?(\w+)/.exec(head.replace(/<!--[^]*?-->/g, ''))?.[1] : undefined;
  return root === 'gpx' ? 'GPX' : ['kml', 'Document', 'Folder', 'Placemark'].includes(root ?? '') ? 'KML' : undefined;
}
