import { z } from 'zod';
import { InputError } from '../problem/input-error.js';

// Loose, since a later release may add fields. A figure that is left out claims nothing, so it is not required.

const figure = z.number().nullish();
const circles = z.array(
  z.looseObject({ center: z.array(z.number()), radius: z.number(), name: z.string().nullish(), price: figure }),
);
const covering = z.looseObject({ circles, counts: z.array(z.number()).nullish(), density: figure, cost: figure });
const evidence = z.enum(['CERTIFICATE', 'SOLVER', 'UNCHECKED']);
const solution = covering.extend({
  covers: z.enum(['DOMAIN', 'NODES', 'PART']).default('DOMAIN'),
  covered: figure,
  uncovered: figure,
  added: figure,
});
const coverage = z.looseObject({
  covered: figure,
  share: figure,
  bound: figure,
  evidence: evidence.optional(),
  certificate: z.unknown().optional(),
  added: figure,
  stacked: figure,
});

const schema = z.looseObject({
  format: z.literal(1),
  outcome: z.enum(['OPTIMAL', 'FEASIBLE', 'INFEASIBLE', 'UNKNOWN']).nullish(),
  domain: z.looseObject({}),
  measure: figure,
  parameters: z.looseObject({}),
  options: z
    .looseObject({
      model: z.string().nullish(),
      grid: z.enum(['RECTANGULAR', 'OBLIQUE']).nullish(),
      step: figure,
      steps: z.array(z.number()).nullish(),
    })
    .nullish(),
  solution: solution.nullish(),
  coverage: coverage.nullish(),
  curve: z
    .looseObject({
      points: z.array(coverage.extend({ circles: z.number(), cost: figure, solution: solution.nullish() })),
    })
    .nullish(),
  bound: z.looseObject({ density: figure, cost: z.number(), evidence, certificate: z.unknown().optional() }).nullish(),
  densityGap: figure,
  relativeGap: figure,
  openMixes: z.array(z.array(z.number())).nullish(),
  infeasibility: z
    .looseObject({ point: z.array(z.number()).nullish(), evidence, certificate: z.unknown().optional() })
    .nullish(),
  grid: z
    .looseObject({ steps: z.array(z.looseObject({ step: z.number(), covering: covering.nullish() })).nullish() })
    .nullish(),
  inverse: z
    .looseObject({
      radii: z.array(z.number()),
      counts: z.array(z.number()),
      scale: figure,
      lowerScale: z.number().positive().nullish(),
    })
    .nullish(),
});

/** A result that has the right form, and of which nothing else is known yet. */
export type ResultDocument = z.infer<typeof schema>;
export type CoveringDocument = z.infer<typeof covering>;

export function readResultDocument(value: unknown): ResultDocument {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const format = (value as { format?: unknown } | null)?.format;
  if (typeof format === 'number' && format > 1) {
    const message = `This result has format ${format}, from a later kcover. Upgrade kcover to check it.`;
    throw new InputError({ message, code: 'INVALID_VALUE', field: ['format'] });
  }
  const [{ path, message }] = parsed.error.issues;
  const fault = format === undefined ? 'it has no "format"' : `${path.join('.')}: ${message}`;
  throw new InputError({
    message: `This is not a result as kcover solve --json writes it (${fault}).`,
    code: 'INVALID_VALUE',
    field: path.map(String),
  });
}
