import { GraphQLError, GraphQLScalarType, valueFromASTUntyped } from 'graphql';
import { GraphQLDateTimeISO } from 'graphql-scalars';

export const Json = new GraphQLScalarType({
  name: 'JSON',
  description: 'Any JSON value.',
});

export const Bytes = new GraphQLScalarType({
  name: 'Bytes',
  description: 'Binary content, as a string in Base64.',
});

function readDateTime(value: unknown): Date {
  try {
    return GraphQLDateTimeISO.parseValue(value);
  } catch {
    throw new GraphQLError('A DateTime is a date and time with its zone, such as "2030-01-31T09:00:00Z".');
  }
}

export const DateTime = new GraphQLScalarType({
  name: 'DateTime',
  description: 'A moment in RFC 3339 form, such as `2030-01-31T09:00:00.000Z`.',
  serialize: GraphQLDateTimeISO.serialize,
  parseValue: readDateTime,
  parseLiteral: (literal) => readDateTime(valueFromASTUntyped(literal)),
});
