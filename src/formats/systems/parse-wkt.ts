import { LIMITS } from '../../problem/limits.js';

/** As in `UNIT["metre",1]`. Bare words, such as EAST, are text. */
export interface WktNode {
  keyword: string;
  values: (string | number)[];
  children: WktNode[];
}

/** The well-known text of a coordinate system. Undefined where it is not one. */
export function parseWkt(text: string): WktNode | undefined {
  if (text.length > LIMITS.systemLength) return undefined;
  const open: WktNode[] = [{ keyword: '', values: [], children: [] }];
  for (const [, keyword, quoted, word] of text.matchAll(/(\w+)\s*[[(]|"((?:[^"]|"")*)"|([^\s,"[\]()]+)|[\])]/g)) {
    const node = open.at(-1);
    if (keyword) {
      open.push({ keyword: keyword.toUpperCase(), values: [], children: [] });
      node?.children.push(open.at(-1)!);
    } else if (word) node?.values.push(Number.isFinite(Number(word)) ? Number(word) : word);
    else if (quoted !== undefined) node?.values.push(quoted);
    else if (open.pop() && open.length === 0) return undefined;
  }
  return open.length === 1 ? open[0].children[0] : undefined;
}

export function childOf(node: WktNode | undefined, ...keywords: string[]): WktNode | undefined {
  return node?.children.find(({ keyword }) => keywords.includes(keyword));
}

/** A name as both GDAL and Esri may write it. */
export function plainName(node: WktNode | undefined): string {
  return String(node?.values[0] ?? '')
    .toLowerCase()
    .replace(/^d_|[^a-z\d]/g, '');
}
