import type { CircleInput, SiteInput } from '../../problem/input.js';

/** In degrees: a tenth of a micrometre, which is more than a conversion to another system and back leaves. */
const NOISE = 1e-12;

/** The verifier wants a site's very coordinates, so a center on the globe that is off by noise alone gets those. */
export function ontoSites(circles: CircleInput[], sites: SiteInput[]): CircleInput[] {
  const cellOf = (lon: number, lat: number): string => `${Math.round(lon * 1e9)} ${Math.round(lat * 1e9)}`;
  const cells = new Map<string, number[][]>();
  for (const { center } of sites) {
    const cell = cellOf(center[0], center[1]);
    if (!cells.get(cell)?.push(center)) cells.set(cell, [center]);
  }
  return circles.map((circle) => {
    const [lon, lat] = circle.center;
    const near = [-NOISE, NOISE]
      .flatMap((east) => [-NOISE, NOISE].flatMap((north) => cells.get(cellOf(lon + east, lat + north)) ?? []))
      .map((center) => ({ center, offset: Math.hypot(center[0] - lon, center[1] - lat) }))
      .sort((a, b) => a.offset - b.offset);
    return near[0]?.offset <= NOISE ? { ...circle, center: near[0].center } : circle;
  });
}
