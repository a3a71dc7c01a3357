import type { Field } from '../field.js';
import type { FilesSource, SiteTable } from '../input.js';
import { LIMITS } from '../limits.js';

/** Reads the `source` of a request or a result. */
export function checkSource(field: Field): FilesSource {
  const { crs, sites } = field.members(['crs', 'sites']);
  return { ...(crs.given && { crs: crs.text(LIMITS.systemLength) }), ...(sites.given && { sites: checkTable(sites) }) };
}

function checkTable(field: Field): SiteTable {
  const members = field.members(['columns', 'rows']);
  const columns = members.columns.items('headings', 0, LIMITS.cells).map((heading) => heading.text(LIMITS.textLength));
  const rows = members.rows.items('rows', 0, LIMITS.sites).map((row) => {
    const { center, values } = row.members(['center', 'values']);
    const cells = values.items('values', columns.length, columns.length);
    for (const cell of cells) if (cell.given && typeof cell.value === 'object') cell.expect('text, a number or null');
    return {
      center: center.point(center.items('coordinates', 2, LIMITS.dimensions).length),
      values: values.value as SiteTable['rows'][number]['values'],
    };
  });
  return { columns, rows };
}
