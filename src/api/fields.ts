import 'reflect-metadata';
import * as typeGraphql from 'type-graphql';
import type { Role } from '../archive/records.js';
import type { Context } from './context.js';
import { COSTS } from './limits.js';

// type-graphql's decorators with the description made mandatory, so that nothing enters the schema without one.

type TypeOf = NonNullable<Parameters<typeof typeGraphql.Field>[0]>;
type Member = PropertyDecorator & MethodDecorator;
type Parameter = ReturnType<typeof typeGraphql.Arg>;

/** A record's own member hides a method of the same name. Such a method is named otherwise, and gives the `name`. */
export function Field(type: TypeOf, description: string, name?: string): Member {
  return typeGraphql.Field(type, { description, name });
}

export function OptionalField(type: TypeOf, description: string, name?: string): Member {
  return typeGraphql.Field(type, { description, name, nullable: true });
}

export function Arg(name: string, type: TypeOf, description: string): Parameter {
  return typeGraphql.Arg(name, type, { description });
}

export function OptionalArg(name: string, type: TypeOf, description: string): Parameter {
  return typeGraphql.Arg(name, type, { description, nullable: true });
}

/** What the field adds to a query's cost, in place of 1. */
export function Cost(cost: number): Member {
  return typeGraphql.Extensions({ cost });
}

/** An enum whose values are their own names, from the description of each. */
export function describedEnum<Value extends string>(
  name: string,
  description: string,
  values: Record<Value, string>,
): Record<Value, Value> {
  const entries = Object.entries<string>(values);
  const enumeration = Object.fromEntries(entries.map(([value]) => [value, value]));
  typeGraphql.registerEnumType(enumeration, {
    name,
    description: `${description} Later releases may add values.`,
    valuesConfig: Object.fromEntries(entries.map(([value, description]) => [value, { description }])),
  });
  return enumeration as Record<Value, Value>;
}

interface RootOptions {
  nullable?: boolean;
  cost?: number;
  /** The least role that may use the field. Null opens it to anyone. */
  role?: Role | null;
}

/** Needs a reader unless it says otherwise, so that no field is open by oversight. */
export function Query(type: TypeOf, description: string, options: RootOptions = {}): MethodDecorator {
  return guarded(typeGraphql.Query(type, { description, nullable: options.nullable }), { role: 'READER', ...options });
}

/** Needs a writer unless it says otherwise. */
export function Mutation(type: TypeOf, description: string, role: Role = 'WRITER'): MethodDecorator {
  return guarded(typeGraphql.Mutation(type, { description }), { role });
}

export function Subscription<Args>(
  type: TypeOf,
  description: string,
  subscribe: (args: Args, context: Context) => Promise<AsyncIterable<unknown>>,
): MethodDecorator {
  const field = typeGraphql.Subscription(type, { description, subscribe: (it) => subscribe(it.args, it.context) });
  return guarded(field, { role: 'READER' });
}

function guarded(field: MethodDecorator, { role, cost = COSTS.task }: RootOptions): MethodDecorator {
  return (target, name, descriptor) => {
    if (role) typeGraphql.Authorized(role)(target, name, descriptor);
    Cost(cost)(target, name, descriptor);
    field(target, name, descriptor);
  };
}
