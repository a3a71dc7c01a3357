import { type ASTVisitor, getNamedType, GraphQLError, GraphQLInt, Kind, type ValidationContext } from 'graphql';

/** GraphQL refuses `k: 1.5` before any resolver runs, without naming the field. This says which, and what would do. */
export function wholeNumbersRule(context: ValidationContext): ASTVisitor {
  const path: string[] = [];
  return {
    ObjectField: {
      enter({ name, value }) {
        path.push(name.value);
        if (getNamedType(context.getInputType()) !== GraphQLInt) return;
        const values = value.kind === Kind.LIST ? value.values : [value];
        const fraction = values.find((it) => it.kind === Kind.FLOAT);
        if (!fraction) return;
        const example = Math.max(1, Math.round(Number(fraction.value)));
        const message = `${path.join('.')} must be a whole number, such as ${example}, not ${fraction.value}.`;
        context.reportError(new GraphQLError(message, { nodes: fraction, extensions: { field: [...path] } }));
      },
      leave() {
        path.pop();
      },
    },
  };
}
