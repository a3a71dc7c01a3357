import type { FilesSource } from '../problem/input.js';
import type { Cell } from './csv-text.js';
import { columnsOf, type Role } from './read/columns.js';

/** An attribute with such a role would be taken for the circle's own when the file is read back. */
const MISLEADING: Role[] = ['x', 'y', 'z', 'lon', 'lat', 'geometry', 'system', 'radius'];
const OWN = ['name', 'price', 'fid', 'geom'];

export interface SiteColumns {
  headings: string[];
  /** Those of the site at a center; all empty where none is. */
  valuesAt(center: number[]): Cell[];
}

/** The attributes of sites as columns beside a circle's own. One that would clash gets `site_` in front. */
export function siteColumns({ sites }: FilesSource = {}): SiteColumns {
  const taken = new Set(OWN);
  const headings = (sites?.columns ?? []).map((given) => {
    const roles = columnsOf([given]);
    let heading = MISLEADING.some((role) => roles[role]) ? `site_${given}` : given;
    while (taken.has(heading.toLowerCase())) heading = `site_${heading}`;
    taken.add(heading.toLowerCase());
    return heading;
  });
  const rows = new Map(sites?.rows.map(({ center, values }) => [center.join(), values]));
  const none = headings.map(() => null);
  return { headings, valuesAt: (center) => (rows.size > 0 && rows.get(center.join())) || none };
}
