import { edgeLocator } from '../../geometry/locate.js';
import { edgesOf, ringOf } from '../../geometry/rings.js';
import { counted, quote } from '../../problem/wording.js';
import { splitHeading } from './columns.js';
import type { Feature, FeatureFile, Warn } from './features.js';
import { FormatError } from './format-error.js';

type Ring = number[][];

const NAMES_A_PART = /id$|\b(part|poly|polygon|group|piece|name|feature|shape|field|zone|area|island|l\d)\b/;
const NAMES_AN_ORDER = /\b(order|seq|sequence|vertex|vid)\b/;

/** The polygons of a table with a vertex in each row. Rows of one `part` and `ring` make a ring, the outer one first. */
export function partsOfRows({ features: rows, headings }: FeatureFile, warn: Warn): Ring[][] {
  if (rows.length === 0) throw new FormatError('has no rows below its header. It needs one for each vertex.');
  const { z, part, ring } = rows[0].columns;
  if (z) warn('ignored the column z. For a polytope, name the columns x1,x2,x3.');
  const implied = part || ring || closedRuns(rows).length > 1 ? -1 : impliedPartColumn(rows, headings);
  if (implied >= 0) warn(`took the rows that share a value of ${quote(headings[implied])} for one part each.`);

  return groupedBy(rows, part?.index ?? implied).flatMap((partRows) => {
    const named = groupedBy(partRows, ring?.index ?? -1);
    const stray = named.find(({ length }) => length < 3 && length < rows.length);
    if (stray) {
      throw new FormatError(
        `has only ${counted(stray.length, 'row')} for the ring that begins in ${stray[0].where}, and a ring needs 3. ` +
          'Check the spelling of its part and its ring.',
      );
    }
    const runs = named.flatMap(closedRuns);
    for (const run of runs) warnOfDoubts(run, headings, warn);
    const rings = runs.map((run) => run.map(({ points }) => points[0]));
    if (runs.length === named.length) return [rings];
    warn('began a new ring wherever one had closed, and took a ring within the one before it for a hole.');
    return nested(rings);
  });
}

function groupedBy(rows: Feature[], index: number): Feature[][] {
  if (index < 0) return [rows];
  const groups = new Map<unknown, Feature[]>();
  for (const row of rows) {
    const key = String(row.values[index] ?? '').normalize('NFKC');
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(row);
  }
  return [...groups.values()];
}

/** A column such as "id" whose values each hold for one run of rows that is long enough for a ring. */
function impliedPartColumn(rows: Feature[], headings: string[]): number {
  return headings.findIndex((heading, index) => {
    if (!NAMES_A_PART.test(splitHeading(heading).words)) return false;
    const changes = rows.filter((row, i) => i > 0 && row.values[index] !== rows[i - 1].values[index]).length;
    if (changes === 0 || 3 * changes > rows.length) return false;
    const groups = groupedBy(rows, index);
    return groups.length === changes + 1 && groups.every((group) => group.length >= 3 && group[0].values[index]);
  });
}

/** Parts rows wherever they return to a ring's first vertex, unless they are one ring that passes it several times. */
function closedRuns(rows: Feature[]): Feature[][] {
  const isSame = (a: number, b: number): boolean =>
    rows[a].points[0][0] === rows[b].points[0][0] && rows[a].points[0][1] === rows[b].points[0][1];
  const runs: Feature[][] = [];
  let start = 0;
  for (let at = 3; at < rows.length; at++) {
    if (at < start + 3 || !isSame(start, at)) continue;
    runs.push(rows.slice(start, at + 1));
    start = at + 1;
  }
  if (start === rows.length) return runs;
  return rows.length - start < 3 || isSame(0, rows.length - 1) ? [rows] : [...runs, rows.slice(start)];
}

function nested(rings: Ring[]): Ring[][] {
  const parts: Ring[][] = [];
  let isWithinLast: (ring: Ring) => boolean = () => false;
  for (const ring of rings) {
    if (isWithinLast(ring)) {
      parts.at(-1)!.push(ring);
      continue;
    }
    parts.push([ring]);
    const locate = edgeLocator(edgesOf([ringOf(ring)]));
    isWithinLast = (other) => {
      const places = new Set(other.map(([x, y]) => locate(x, y)));
      return places.has('inside') && !places.has('outside');
    };
  }
  return parts;
}

function warnOfDoubts(run: Feature[], headings: string[], warn: Warn): void {
  const blanks = run.flatMap(({ afterBlank }, at) => (afterBlank && at > 0 ? [at] : []));
  if (blanks.length > 0 && [...blanks, run.length].every((end, i) => end - (blanks[i - 1] ?? 0) >= 3)) {
    warn(
      `joined the rows across ${counted(blanks.length, 'blank line')} into one ring, first above ` +
        `${run[blanks[0]].where}. For several rings, end each with its first vertex.`,
    );
  }
  const index = headings.findIndex((heading) => NAMES_AN_ORDER.test(splitHeading(heading).words));
  if (index < 0) return;
  const steps = run.slice(1, -1).map((row, i) => Number(row.values[index]) - Number(run[i].values[index]));
  if (steps.some((step) => step < 0) && steps.some((step) => step > 0)) {
    warn(`took the vertices in the order of the rows, which is not that of ${quote(headings[index])}.`);
  }
}
