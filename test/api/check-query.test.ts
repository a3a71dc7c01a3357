import { getIntrospectionQuery } from 'graphql';
import { describe, expect, it } from 'vitest';
import { checkQuery } from '../../src/api/check-query.js';
import { schema } from '../../src/api/schema.js';

const times = (count, text) => Array.from({ length: count }, (_, i) => text(i)).join(' ');
const nested = (levels) => `${'bestSolution { comparison { '.repeat(levels)} id ${'} }'.repeat(levels)}`;
const HEAVY_ROW = times(12, (i) => `r${i}: result`);
const doubling = (on, leaf) =>
  `${times(60, (i) => `fragment F${i} on ${on} { ...F${i + 1} ...F${i + 1} }`)} fragment F60 on ${on} { ${leaf} }`;

describe('checkQuery', () => {
  it.each([
    [
      "GraphiQL's introspection",
      getIntrospectionQuery({ inputValueDeprecation: true, specifiedByUrl: true, oneOf: true }),
    ],
    [
      'the largest page, with nested fields',
      `{ comparisons(first: 1000) { totalCount edges { cursor node { id outcome result thumbnail { outline circles }
        domain { id name } parameterSet { radii k } bestSolution { counts circles { center radius } } } } } }`,
    ],
    ['a small page of heavy rows', `query ($n: Int = 10) { runs(first: $n) { nodes { ${HEAVY_ROW} } } }`],
    ['100 runs asked for at once', `mutation { ${times(100, (i) => `s${i}: solve(input: $input) { run { id } }`)} }`],
    [
      'an outline of 20,000 vertices in the text',
      `{ preview(input: { domain: { polygon: [${times(20_000, (i) => `[${i}.123456789, 1.123456789012]`)}] } }) { preview { measure } } }`,
    ],
    ['what only validation can refuse', '{ nothing { ...A ...Missing } } fragment A on Nothing { ...A }'],
  ])('lets %s pass', (_, query) => {
    expect(checkQuery(schema, query).kind).toBe('Document');
  });

  it.each([
    ['deep nesting', `{ comparisons { nodes { ${nested(7)} } } }`, /depth is 17/],
    [
      'nesting hidden in a fragment',
      `{ comparisons { nodes { ...A } } } fragment A on Comparison { ${nested(7)} }`,
      /depth/,
    ],
    ["nesting past the parser's stack", `${'{ a '.repeat(30_000)}${'}'.repeat(30_000)}`, /depth/],
    ['aliases', `{ ${times(300, (i) => `a${i}: runs { totalCount }`)} }`, /cost/],
    ['a large page of heavy rows', `{ runs(first: 1000) { nodes { ${HEAVY_ROW} } } }`, /cost/],
    [
      'a page size in a variable',
      `query ($large: Int) { runs(first: $large) { edges { node { ${HEAVY_ROW} } } } }`,
      /cost/,
    ],
    [
      "a page size in a variable's default",
      `query ($n: Int = 1000) { runs(first: $n) { nodes { ${HEAVY_ROW} } } }`,
      /cost/,
    ],
    ['rows within a fragment', `{ runs(first: 1000) { ... on RunConnection { nodes { ${HEAVY_ROW} } } } }`, /cost/],
    ['fragments that double', `{ viewer { ...F0 } } ${doubling('Viewer', 'name')}`, /cost/],
    ['the same within introspection', `{ __schema { ...F0 } } ${doubling('__Schema', 'description')}`, /cost/],
    ['one field over and over', `{ viewer { ${'name '.repeat(1500)} } }`, /repeats "name"/],
    ['thousands of fields', `{ viewer { ${times(3000, (i) => `a${i}: name`)} } }`, /2000 fields/],
    [
      'a filter nested without end',
      `{ runs(filter: ${'{ and: '.repeat(50)}{}${'}'.repeat(50)}) { totalCount } }`,
      /depth limit/,
    ],
    [
      'data that belongs in variables',
      `{ runs(filter: { k: [${'1 '.repeat(200_000)}] }) { totalCount } }`,
      /variables/,
    ],
  ])('refuses %s', (_, query, message) => {
    const refusal = expect.objectContaining({
      message: expect.stringMatching(message),
      extensions: { code: 'LIMIT_EXCEEDED' },
    });
    expect(() => checkQuery(schema, query, { large: 1000 })).toThrow(refusal);
  });

  it('refuses a variable nested without end', () => {
    const filter = JSON.parse(`${'{"and":['.repeat(50_000)}${']}'.repeat(50_000)}`);
    expect(() => checkQuery(schema, '{ viewer { name } }', { filter })).toThrow(/depth limit/);
  });
});
