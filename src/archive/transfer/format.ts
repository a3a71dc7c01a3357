import { z } from 'zod';
import { isId } from '../ids.js';
import { storable, TEXT_LIMITS } from '../user-text.js';

// The lines of an export, as docs/archive.md describes them. Every later release must read them, so a field is never
// removed or given another meaning. Fields that this release does not know are ignored.

export const FORMAT = 'kcover-archive';
export const FORMAT_VERSION = 1;

const id = z.string().refine(isId, 'must be a UUID in lower case');
const date = z.iso
  .datetime()
  .transform((text) => new Date(text))
  .refine((moment) => moment.getTime() >= 0, 'must not lie before 1970');
const text = (most: number): z.ZodType<string> => z.string().max(most).transform(storable);
const name = text(TEXT_LIMITS.name).nullable();
const notes = text(TEXT_LIMITS.notes).nullable();
const count = z.int32().nonnegative();
const counts = z.array(count);
const figure = z.number().nonnegative();
const object = z.looseObject({});

const evidence = z.enum(['CERTIFICATE', 'SOLVER', 'UNCHECKED']);
const claims = z.array(z.unknown());
const certificate = z.object({ version: z.literal(1), claims }).nullable();
const circle = z.object({
  center: z.array(z.number()),
  radius: z.number(),
  name: z.string().optional(),
  price: z.number().optional(),
});
const covering = z.object({ counts, density: figure, cost: figure, circles: z.array(circle) });
const solution = covering.extend({
  covers: z.enum(['DOMAIN', 'NODES', 'PART']),
  covered: figure.optional(),
  uncovered: figure.optional(),
  added: figure.optional(),
});
const planCoverage = z.object({
  covered: figure,
  share: figure,
  bound: figure.optional(),
  evidence: evidence.optional(),
  certificate: certificate.optional(),
  added: figure.optional(),
  stacked: count.optional(),
});
const curvePoint = z.object({
  ...{ circles: count, cost: figure, covered: figure, share: figure, bound: figure },
  ...{ evidence, certificate, solution: solution.nullable() },
});

const paperBound = z.object({ counts, density: figure, valid: z.boolean() }).nullable();
const gridFigures = z.object({ step: figure, nodes: count, exact: z.boolean(), paperBound });
const gridStep = gridFigures.extend({
  alpha: figure,
  covering: covering.extend({ exact: z.boolean() }).nullable(),
  bound: z.object({ cost: figure, density: figure.nullable(), exact: z.boolean() }).nullable(),
  message: z.string().nullable(),
});

/** A result document, less its problem and what the run's own fields say. */
const result = z.object({
  outcome: z.enum(['OPTIMAL', 'FEASIBLE', 'INFEASIBLE', 'UNKNOWN']),
  message: z.string().nullable(),
  solution: solution.nullable(),
  bound: z.object({ density: figure.nullable(), cost: figure, evidence, certificate }).nullable(),
  densityGap: z.number().nullable(),
  relativeGap: z.number().nullable(),
  openMixes: z.array(counts).optional(),
  infeasibility: z.object({ point: z.array(z.number()).nullable(), evidence, certificate }).optional(),
  grid: gridFigures.extend({ steps: z.array(gridStep) }).optional(),
  coverage: planCoverage.optional(),
});

const run = z.object({
  type: z.literal('run'),
  id,
  comparisonId: id,
  sweepId: id.nullable(),
  state: z.enum(['QUEUED', 'RUNNING', 'DONE', 'FAILED', 'CANCELLED']),
  options: object,
  inverse: z
    .object({
      ...{ radii: z.array(figure), counts, scale: figure.nullable() },
      ...{ lowerScale: figure.optional(), certificate: certificate.optional() },
    })
    .nullable(),
  curve: z.object({ points: z.array(curvePoint) }).nullish(),
  attempt: count,
  seconds: figure.max(1e9).nullable(),
  message: text(TEXT_LIMITS.notes).nullable(),
  warnings: z.array(text(TEXT_LIMITS.notes)),
  tags: z.array(text(TEXT_LIMITS.tag)).max(TEXT_LIMITS.tags),
  notes,
  author: name,
  versions: z.object({ kcover: text(TEXT_LIMITS.tag), highs: text(TEXT_LIMITS.tag) }).nullable(),
  hidden: z.boolean(),
  createdAt: date,
  startedAt: date.nullable(),
  finishedAt: date.nullable(),
  solutionFoundAt: date.nullable(),
  boundFoundAt: date.nullable(),
  startedFrom: z
    .object({
      solutionId: id.nullable(),
      solutionCost: figure.nullable(),
      boundId: id.nullable(),
      boundCost: figure.nullable(),
      claimCount: count,
      solutionScore: figure.nullish(),
      boundScore: figure.nullish(),
    })
    .nullable(),
  trail: z.array(
    z.object({
      seconds: figure,
      solutionCost: figure.nullable(),
      boundCost: figure.nullable(),
      covered: figure.optional(),
      boundCovered: figure.optional(),
    }),
  ),
  result: result.nullable(),
  source: object.nullish(),
  /** What it proved beside a better bound that rests on a solver. */
  claims,
});

export const lineSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('header'), format: z.literal(FORMAT), version: z.int(), kcover: z.string() }),
  z.object({ type: z.literal('domain'), id, name, createdAt: date, input: object }),
  z.object({
    type: z.literal('comparison'),
    id,
    domainId: id,
    createdAt: date,
    parameterSet: z.object({ id, createdAt: date, input: object }),
  }),
  z.object({ type: z.literal('sweep'), id, name, notes, author: name, hidden: z.boolean(), createdAt: date }),
  run,
  z.object({
    type: z.literal('solution'),
    id,
    comparisonId: id,
    author: name,
    credit: name,
    hidden: z.boolean(),
    createdAt: date,
    solution: solution.extend({ covers: z.enum(['DOMAIN', 'PART']) }),
  }),
  z.object({ type: z.literal('end'), runs: count, solutions: count }),
]);

export type Line = z.output<typeof lineSchema>;
export type LineOf<Type extends Line['type']> = Extract<Line, { type: Type }>;
