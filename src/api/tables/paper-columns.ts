import type { AnswerRow, ProblemRow } from '../../archive/history/rows.js';
import { cellText, type Column, type Digits, type Table, type TableCell } from '../../formats/tables/table.js';

// Columns for people. Every figure is cut towards the side on which it stays true.

export interface PaperColumn<Row> extends Column {
  cell(row: Row): TableCell;
}

type Answer = AnswerRow & { inherited?: boolean };
type Score = 'Covered' | 'Density' | 'Cost' | 'Area' | 'Area in km²' | 'Volume';

export const DENSITY: Digits = { decimals: 3, rounding: 'up' };
export const SHARE: Digits = { decimals: 2, percent: true, rounding: 'down' };
export const GAP: Digits = { decimals: 2, percent: true, rounding: 'up' };
export const SECONDS: Digits = { decimals: 2 };
export const RADIUS: Digits = { significant: 8, rounding: 'up' };
const COST: Digits = { significant: 6, rounding: 'up' };

const SCORE_DIGITS: Partial<Record<Score, Digits>> = { Covered: SHARE, Density: DENSITY };

/** A column with nothing in it is left out. */
export function paperTable<Row>(columns: PaperColumn<Row>[], rows: Row[], note?: string): Table {
  const filled = columns.filter(({ cell }) => rows.length === 0 || rows.some((row) => (cell(row) ?? '') !== ''));
  return {
    columns: filled.map(({ name, digits, group }) => ({ name, digits, group })),
    rows: rows.map((row) => filled.map(({ cell }) => cell(row))),
    note,
  };
}

/** `all` are the table's problems. Where they are scored in different ways, a column says in which. */
export function problemColumns(all: ProblemRow[]): PaperColumn<ProblemRow>[] {
  const isMixed = !sharedScore(all);
  return [
    { name: 'Domain', cell: (row) => row.domainTitle },
    { name: 'Radii', cell: (row) => lengthsText(row.radii, row) },
    { name: 'k', digits: {}, cell: (row) => row.k },
    { name: 'With', cell: constraintsText },
    { name: 'Scored by', cell: (row) => (isMixed ? scoreOf(row).toLowerCase() : null) },
  ];
}

export function answerColumns<Row extends ProblemRow>(
  all: Row[],
  answerOf: (row: Row) => Answer | undefined,
): PaperColumn<Row>[] {
  const column = (name: string, read: (answer: Answer, row: Row) => TableCell, digits?: Digits): PaperColumn<Row> => ({
    name,
    digits,
    cell: (row) => answerOf(row) && read(answerOf(row)!, row),
  });
  return [
    column('Counts', ({ counts }) => counts?.join('/')),
    column(sharedScore(all) ?? 'Best', (answer, row) => scoreCell(answer, row, 'answer'), {}),
    column('Bound', (answer, row) => scoreCell(answer, row, 'bound'), {}),
    column('Gap', ({ relativeGap }) => withoutNoise(relativeGap), GAP),
    column('Remark', remarksOn),
  ];
}

/** A gap of exactly 3/8 may be computed a last bit too large, and would then be rounded up to 37.51%. */
export function withoutNoise(gap: number | null | undefined): TableCell {
  return gap && Number(gap.toPrecision(12));
}

export function lengthsText(lengths: number[], { onGlobe }: ProblemRow): string {
  return lengths.map((value) => cellText({ value, ...RADIUS })).join('/') + (onGlobe ? ' m' : '');
}

export function constraintsText(row: ProblemRow): string {
  const perKind = (name: string, values: (number | null)[]): string[] =>
    values.some((value) => value !== null) ? [`${name} ${values.map((value) => value ?? 'any').join('/')}`] : [];
  const texts: Record<string, () => string | string[]> = {
    circles: () => `at most ${row.askedCircles}`,
    budget: () => `budget ${row.askedBudget}`,
    share: () => `share ${cellText(row.askedShare, { digits: { percent: true } })}`,
    separation: () => `separation ${lengthsText([row.separation!], row)}`,
    kinds: () => [...perKind('prices', row.prices), ...perKind('limits', row.limits)],
    centers: () => 'centers anywhere',
  };
  return row.constraints.flatMap((name) => texts[name]?.() ?? name).join(', ');
}

function scoreOf({ question, priced, domainKind, onGlobe, dimension }: ProblemRow): Score {
  if (question === 'MOST_COVERAGE') return 'Covered';
  if (priced) return 'Cost';
  if (domainKind === 'REGION') return 'Density';
  return onGlobe ? 'Area in km²' : dimension > 2 ? 'Volume' : 'Area';
}

function sharedScore(all: ProblemRow[]): Score | undefined {
  const scores = new Set(all.map(scoreOf));
  return scores.size > 1 ? undefined : ([...scores][0] ?? 'Density');
}

function scoreCell(answer: Answer, problem: ProblemRow, side: 'answer' | 'bound'): TableCell {
  const score = scoreOf(problem);
  const costs = [answer.cost, answer.boundCost];
  const figures: Partial<Record<Score, (number | null)[]>> = {
    Covered: [answer.share, answer.boundCovered && answer.boundCovered / problem.measure],
    Density: [answer.solutionDensity, answer.boundDensity],
    'Area in km²': costs.map((cost) => cost && cost / 1e6),
  };
  const [found, bound] = figures[score] ?? costs;
  const digits = SCORE_DIGITS[score] ?? COST;
  if (side === 'answer') return found === null ? null : { value: found, ...digits };
  return bound === null ? null : { value: bound, ...digits, rounding: digits.rounding === 'up' ? 'down' : 'up' };
}

function remarksOn({ outcome, covers, evidence, inherited }: Answer): string {
  const remarks = {
    optimal: outcome === 'OPTIMAL',
    infeasible: outcome === 'INFEASIBLE',
    'nodes only': covers === 'NODES',
    'bound by solver': evidence === 'SOLVER',
    'bound unchecked': evidence === 'UNCHECKED',
    inherited,
  };
  return Object.entries(remarks)
    .flatMap(([remark, holds]) => (holds ? remark : []))
    .join(', ');
}
