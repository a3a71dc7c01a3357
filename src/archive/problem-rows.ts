import { pointsOf } from '../geometry/rings.js';
import type { Polygons } from '../geometry/shape.js';
import { spaceOf } from '../geometry/space.js';
import { curveOf } from '../geometry/stand-in.js';
import { roundRadius } from '../problem/checks/check-kinds.js';
import { domainText } from '../problem/domain-text.js';
import { domainKey, parametersKey } from '../problem/keys.js';
import type { Domain, Parameters, Problem } from '../problem/problem.js';
import { objectiveOf } from '../problem/questions/index.js';
import { exactJson } from './exact-json.js';
import type * as Row from './generated/client.js';
import { comparisonIdOf, idOf } from './ids.js';
import { outlineOf } from './outline.js';
import type { DomainKind } from './records.js';

// Rows are plain data and need no database, so other threads can make them.

export type DomainRow = Omit<Row.Domain, 'createdAt'>;
export type ParameterSetRow = Omit<Row.ParameterSet, 'createdAt'>;

export interface ProblemRows {
  domain: DomainRow;
  parameterSet: ParameterSetRow;
}

/** What a run copies from its problem, so that lists need no join. */
export type ProblemColumns = Pick<Row.Run, 'comparisonId' | 'domainId' | 'parameterSetId' | 'k' | 'radiusRatio'>;

const BULKY = ['zones', 'existing', 'sites', 'forbidden', 'within'];

const KINDS: Partial<Record<Domain['shape']['type'], DomainKind>> = { points: 'POINTS', lines: 'LINES' };

export function problemRows({ domain, parameters }: Problem): ProblemRows {
  return { domain: domainRow(domain), parameterSet: parameterSetRow(parameters) };
}

export function domainRow(domain: Domain): DomainRow {
  const { name, ...input } = domain.input;
  const curve = curveOf(domain.shape);
  const { dimension } = spaceOf(domain.space);
  return {
    id: idOf('domain', domainKey(domain)),
    name: name ?? null,
    space: domain.space,
    dimension,
    kind: kindOf(domain),
    measure: domain.measure,
    label: kindOf(domain) === 'REGION' && !curve && dimension <= 3 ? null : domainText(input, domain.measure),
    input: exactJson(input),
    outline: JSON.stringify(
      outlineOf(curve ? { polygons: (domain.shape as Polygons).polygons.map((part) => part.map(pointsOf)) } : input),
    ),
  };
}

export function kindOf({ shape }: Domain): DomainKind {
  return KINDS[shape.type] ?? 'REGION';
}

export function parameterSetRow(parameters: Parameters): ParameterSetRow {
  const { input, kinds, k, priced } = parameters;
  const radii = kinds.map((kind) => kind.radius);
  return {
    id: idOf('parameter set', parametersKey(parameters)),
    radii: radii.map(String),
    radiusRatio: roundRadius(radii[0] / radii[radii.length - 1]),
    k,
    priced,
    question: objectiveOf(input).question.type.replace(/[A-Z]/g, '_$&').toUpperCase(),
    input: exactJson(input),
    summary: exactJson(Object.fromEntries(Object.entries(input).filter(([name]) => !BULKY.includes(name)))),
    constraints: Object.keys(input).filter((name) => name !== 'radii' && name !== 'k'),
  };
}

export function problemColumns(domainId: string, { id, k, radiusRatio }: ParameterSetRow): ProblemColumns {
  return { comparisonId: comparisonIdOf(domainId, id), domainId, parameterSetId: id, k, radiusRatio };
}
