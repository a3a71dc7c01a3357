import { readFileSync } from 'node:fs';
import {
  buildSchema,
  findBreakingChanges,
  findDangerousChanges,
  isEnumType,
  isIntrospectionType,
  isSpecifiedScalarType,
  parse,
  validate,
} from 'graphql';
import { describe, expect, it } from 'vitest';
import { schema, schemaText } from '../../src/api/schema.js';

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8').replaceAll('\r\n', '\n');

function* partsOf(type) {
  yield [type.name, type];
  const members = isEnumType(type) ? type.getValues() : Object.values(type.getFields?.() ?? {});
  for (const member of members) {
    yield [`${type.name}.${member.name}`, member];
    for (const argument of member.args ?? []) yield [`${type.name}.${member.name}(${argument.name})`, argument];
  }
}

describe('the schema', () => {
  it('is what schema.graphql says', () => {
    expect(schemaText()).toBe(read('schema.graphql'));
  });

  it('describes every type, field, argument and enum value', () => {
    const types = Object.values(schema.getTypeMap()).filter(
      (it) => !isIntrospectionType(it) && !isSpecifiedScalarType(it),
    );
    const parts = types.flatMap((type) => [...partsOf(type)]);
    expect(parts.length).toBeGreaterThan(400);
    expect(parts.filter(([, part]) => !part.description).map(([name]) => name)).toEqual([]);
  });

  it('holds all of release 0.1.0, unchanged', () => {
    const released = buildSchema(read('test/archive/fixtures/0.1.0.graphql'));
    expect(findBreakingChanges(released, schema)).toEqual([]);
    expect(findDangerousChanges(released, schema).filter(({ type }) => !type.includes('ADDED'))).toEqual([]);
    // findBreakingChanges lets a type tighten, which would still change a client's generated code.
    const signatures = (of) =>
      Object.values(of.getTypeMap()).flatMap((type) =>
        [...partsOf(type)].map(([name, part]) => `${name}: ${part.type} = ${JSON.stringify(part.defaultValue)}`),
      );
    expect(signatures(schema)).toEqual(expect.arrayContaining(signatures(released)));
  });

  it('accepts every operation in the manual and the examples', () => {
    const blocks = [...read('docs/api.md').matchAll(/```graphql\n([^]*?)```/g)].map(([, block]) => block);
    expect(blocks.length).toBeGreaterThan(3);
    for (const text of [read('examples/solve.graphql'), ...blocks])
      expect(validate(schema, parse(text)), text).toEqual([]);
  });
});
