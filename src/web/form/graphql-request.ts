import { OPTIONS } from '../../problem/options.js';
import type { SolveInput } from './read-draft.js';

const LINE_WIDTH = 76;
const ENUM_FIELDS = new Set([
  'coordinates',
  'centers',
  ...Object.entries(OPTIONS).flatMap(([name, { type }]) => (type === 'choice' ? name : [])),
]);

/** The mutation with its input written in place, ready to paste into GraphiQL. */
export function graphqlRequest(input: SolveInput): string {
  return [
    'mutation {',
    `  solve(input: ${literal(input, '  ')}) {`,
    '    run { id state }',
    '    userErrors { field message }',
    '  }',
    '}',
  ].join('\n');
}

function literal(value: unknown, indent: string, field = ''): string {
  if (typeof value === 'string' && ENUM_FIELDS.has(field)) return value;
  // JSON's strings and numbers are also GraphQL's.
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const items = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([name, item]) => (isList ? literal(item, inner) : `${name}: ${literal(item, inner, name)}`));
  const line = isList ? `[${items.join(', ')}]` : `{ ${items.join(', ')} }`;
  if (line.length + indent.length + field.length <= LINE_WIDTH && !line.includes('\n')) return line;
  return `${isList ? '[' : '{'}\n${items.map((item) => inner + item).join('\n')}\n${indent}${isList ? ']' : '}'}`;
}
