import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  getNamedType,
  getNullableType,
  type GraphQLNamedType,
  type GraphQLSchema,
  isCompositeType,
  isListType,
  Kind,
  type OperationDefinitionNode,
  type SelectionNode,
  type SelectionSetNode,
  valueFromASTUntyped,
} from 'graphql';
import { API_LIMITS, DEFAULT_PAGE_SIZE } from './limits.js';

export type Variables = Readonly<Record<string, unknown>>;

/** What a list of objects counts as when no page size says. */
const ASSUMED_LIST_LENGTH = 10;

interface Size {
  depth: number;
  cost: number;
  /** The cost for each row of a connection: what lies under `nodes` and `edges`. */
  rowCost: number;
}

const NOTHING: Size = { depth: 0, cost: 0, rowCost: 0 };

/** Finds depth and cost. It measures each fragment once, so that its own time is linear however fragments multiply. */
export class QueryMeter {
  private readonly fragments = new Map<string, FragmentDefinitionNode>();
  private readonly fragmentSizes = new Map<FragmentDefinitionNode, Size>();
  private readonly defaults = new Map<string, number>();

  constructor(
    private readonly schema: GraphQLSchema,
    document: DocumentNode,
    private readonly variables: Variables,
  ) {
    for (const definition of document.definitions) {
      if (definition.kind === Kind.FRAGMENT_DEFINITION) this.fragments.set(definition.name.value, definition);
      if (definition.kind !== Kind.OPERATION_DEFINITION) continue;
      for (const { variable, defaultValue } of definition.variableDefinitions ?? []) {
        const name = variable.name.value;
        const value = defaultValue?.kind === Kind.INT ? Number(defaultValue.value) : DEFAULT_PAGE_SIZE;
        this.defaults.set(name, Math.max(value, this.defaults.get(name) ?? 0));
      }
    }
  }

  measure(definition: OperationDefinitionNode | FragmentDefinitionNode): Size {
    if (definition.kind === Kind.OPERATION_DEFINITION) {
      return this.measureSet(definition.selectionSet, this.schema.getRootType(definition.operation));
    }
    if (!this.fragmentSizes.has(definition)) {
      this.fragmentSizes.set(definition, NOTHING); // Ends a cycle, which validation then reports.
      const type = this.schema.getType(definition.typeCondition.name.value);
      this.fragmentSizes.set(definition, this.measureSet(definition.selectionSet, type));
    }
    return this.fragmentSizes.get(definition)!;
  }

  private measureSet(set: SelectionSetNode | undefined, parent: GraphQLNamedType | null | undefined): Size {
    const total = { ...NOTHING };
    for (const selection of set?.selections ?? []) {
      const size = this.measureSelection(selection, parent);
      total.depth = Math.max(total.depth, size.depth);
      total.cost += size.cost;
      total.rowCost += size.rowCost;
    }
    return total;
  }

  private measureSelection(selection: SelectionNode, parent: GraphQLNamedType | null | undefined): Size {
    if (selection.kind === Kind.FIELD) return this.measureField(selection, parent);
    if (selection.kind === Kind.FRAGMENT_SPREAD) {
      const fragment = this.fragments.get(selection.name.value);
      return fragment ? this.measure(fragment) : NOTHING;
    }
    const condition = selection.typeCondition?.name.value;
    return this.measureSet(selection.selectionSet, condition ? this.schema.getType(condition) : parent);
  }

  private measureField(node: FieldNode, parent: GraphQLNamedType | null | undefined): Size {
    const name = node.name.value;
    const field = parent && 'getFields' in parent && isCompositeType(parent) ? parent.getFields()[name] : undefined;
    const isIntrospection = name === '__schema' || name === '__type';
    const type = isIntrospection ? this.schema.getType(name === '__type' ? '__Type' : '__Schema') : field?.type;
    const inner = this.measureSet(node.selectionSet, getNamedType(type));
    const depth = isIntrospection ? 1 : inner.depth + 1;
    const own = (field?.extensions.cost as number | undefined) ?? 1;
    if (name === 'nodes' || name === 'edges') return { depth, cost: own, rowCost: inner.cost };
    const rows = inner.rowCost > 0 ? this.pageSize(node) * inner.rowCost : 0;
    const length = isListType(getNullableType(field?.type)) ? ASSUMED_LIST_LENGTH : 1;
    return { depth, cost: own + length * inner.cost + rows, rowCost: 0 };
  }

  private pageSize(node: FieldNode): number {
    const value = node.arguments?.find((argument) => argument.name.value === 'first')?.value;
    let asked = value && valueFromASTUntyped(value, this.variables);
    if (asked === undefined && value?.kind === Kind.VARIABLE) asked = this.defaults.get(value.name.value);
    // A size out of range is refused by the field itself, with a better message.
    return typeof asked === 'number' && asked > 0 && asked <= API_LIMITS.pageSize ? asked : DEFAULT_PAGE_SIZE;
  }
}
