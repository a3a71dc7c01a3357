import type { Request } from 'express';
import {
  coerceInputValue,
  getNamedType,
  getNullableType,
  type GraphQLInputObjectType,
  type GraphQLInputType,
  isInputObjectType,
  isListType,
} from 'graphql';
import { InputError } from '../../problem/input-error.js';
import { checkValueDepth } from '../check-query.js';
import { schema } from '../schema.js';

/**
 * Reads a query string as the GraphQL input type of that name: `?k=1&k=2&density={"max":1.5}`. Lists repeat their
 * name, and objects are JSON.
 */
export function readSearch<Value>(search: Request['query'], typeName: string): Value {
  const type = schema.getType(typeName) as GraphQLInputObjectType;
  const fields = type.getFields();
  const entries = Object.entries(search).map(([name, given]) => {
    const field = fields[name];
    if (!field) throw invalid([name], `There is no such parameter. The filters are ${Object.keys(fields).join(', ')}.`);
    const values = [given].flat().map((text) => valueOf(String(text), field.type, name));
    return [name, isListType(getNullableType(field.type)) ? values : values.at(-1)];
  });
  return coerceInputValue(Object.fromEntries(entries), type, (path, _value, error) => {
    throw invalid(path.map(String), error.message);
  }) as Value;
}

function valueOf(text: string, type: GraphQLInputType, name: string): unknown {
  const named = getNamedType(type);
  const isObject = isInputObjectType(named);
  if (!isObject && named.name !== 'Int' && named.name !== 'Float') return text;
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw invalid([name], isObject ? `Give a ${named.name} as JSON.` : 'Give a number. For several, repeat the name.');
  }
  checkValueDepth(value);
  return value;
}

function invalid(field: string[], message: string): InputError {
  return new InputError({ code: 'INVALID_VALUE', field, message: `${field.join('.')}: ${message}` });
}
