import {
  type DocumentNode,
  GraphQLError,
  type GraphQLSchema,
  Kind,
  parse,
  type SelectionNode,
  type SelectionSetNode,
  valueFromASTUntyped,
} from 'graphql';
import { limitExceeded } from './errors.js';
import { API_LIMITS } from './limits.js';
import { QueryMeter, type Variables } from './query-meter.js';

/** graphql-js compares every two fields that share a name, and prints their arguments to do so. */
const MOST_COMPARISON_WORK = 500_000;

/**
 * Parses a query, and throws if it is past a limit. This precedes validation, whose time is not linear in the query,
 * so it takes unknown fields and cyclic fragments in its stride.
 */
export function checkQuery(schema: GraphQLSchema, query: string, variables: Variables = {}): DocumentNode {
  const document = parseWithinLimits(query);
  checkValueDepth(variables);
  checkSelections(document);
  const meter = new QueryMeter(schema, document, variables);
  for (const definition of document.definitions) {
    if (definition.kind !== Kind.OPERATION_DEFINITION && definition.kind !== Kind.FRAGMENT_DEFINITION) continue;
    const { depth, cost } = meter.measure(definition);
    if (depth > API_LIMITS.depth) {
      throw limitExceeded(`The query's depth is ${depth}, and the limit is ${API_LIMITS.depth}. Nest fewer fields.`);
    }
    if (cost > API_LIMITS.cost) {
      throw limitExceeded(
        `The query's cost is ${cost}, and the limit is ${API_LIMITS.cost}. Ask for smaller pages or fewer fields.`,
      );
    }
  }
  return document;
}

function parseWithinLimits(query: string): DocumentNode {
  try {
    return parse(query, { maxTokens: API_LIMITS.tokens });
  } catch (error) {
    if (!(error instanceof GraphQLError))
      throw limitExceeded(`The query is past the depth limit, ${API_LIMITS.depth}.`);
    if (error.message.includes(`${API_LIMITS.tokens} tokens`)) {
      throw limitExceeded(`The query is past the limit of ${API_LIMITS.tokens} tokens. Send large data as variables.`);
    }
    error.extensions.code = 'GRAPHQL_PARSE_FAILED';
    throw error;
  }
}

export function checkValueDepth(value: unknown, depth = 0): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > API_LIMITS.valueDepth) {
    throw limitExceeded(`A value is nested past the depth limit of ${API_LIMITS.valueDepth} levels.`);
  }
  for (const item of Array.isArray(value) ? value : Object.values(value)) checkValueDepth(item, depth + 1);
}

function* selectionsWithin(parent: { selectionSet?: SelectionSetNode }): Generator<SelectionNode> {
  for (const selection of parent.selectionSet?.selections ?? []) {
    yield selection;
    if ('selectionSet' in selection) yield* selectionsWithin(selection);
  }
}

function checkSelections(document: DocumentNode): void {
  const selections = document.definitions.flatMap((it) => ('selectionSet' in it ? [...selectionsWithin(it)] : []));
  if (selections.length > API_LIMITS.selections) {
    throw limitExceeded(`The query is past the limit of ${API_LIMITS.selections} fields. Split it in several.`);
  }
  const earlierByKey = new Map<string, { count: number; characters: number }>();
  let work = 0;
  for (const selection of selections) {
    const field = selection.kind === Kind.FIELD ? selection : null;
    const name = field ? (field.alias ?? field.name).value : '...';
    let characters = 0;
    for (const { value, loc } of field?.arguments ?? []) {
      checkValueDepth(valueFromASTUntyped(value));
      characters += loc!.end - loc!.start;
    }
    // Fields with unequal numbers of arguments are told apart at once.
    const key = `${name} ${field?.arguments?.length}`;
    const earlier = earlierByKey.get(key) ?? { count: 0, characters: 0 };
    work += earlier.count * (1 + characters) + earlier.characters;
    if (work > MOST_COMPARISON_WORK) {
      throw limitExceeded(`The query repeats "${name}" past the limit. Give each use an alias, or use a fragment.`);
    }
    earlierByKey.set(key, { count: earlier.count + 1, characters: earlier.characters + characters });
  }
}
