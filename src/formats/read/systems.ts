export type SystemKind = 'wgs84' | 'geographic' | 'projected';

/** Geographic systems in wide use whose EPSG codes lie outside the block 4000 to 4999. */
const NEWER_GEOGRAPHIC = [6318, 6668, 7844];

/** What the name of a coordinate system, such as "urn:ogc:def:crs:EPSG::4326", says of its coordinates. */
export function kindOfSystem(name: string): SystemKind {
  const code = epsgCode(name);
  if (code === 4326 || code === 4979 || /(crs|wgs)[ :]?84h?$/i.test(name)) return 'wgs84';
  const geographic = (code >= 4000 && code < 5000) || NEWER_GEOGRAPHIC.includes(code) || /crs:?(83|27)$/i.test(name);
  return geographic ? 'geographic' : 'projected';
}

export function isWebMercator(name: string): boolean {
  return [3857, 900913, 102100].includes(epsgCode(name));
}

function epsgCode(name: string): number {
  return Number(/\d+$/.exec(name.slice(-20))?.[0]);
}
