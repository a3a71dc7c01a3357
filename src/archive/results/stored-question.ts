import { seriesOf, statedQuestion, statementOf } from '../../problem/questions/index.js';
import type { Question } from '../../problem/questions/question.js';
import { exactJson } from '../exact-json.js';

// The column `Run.inverse` holds the statement of any series. The inverse question's stands there bare, as released.
// Lists read the column, so a series that stays with its problem has only what was asked there, and the rest in its report.

export function questionColumn(question: Question | undefined): string | null {
  const series = question && seriesOf(question);
  const statement = statementOf(series?.keepsProblem ? series.asked(question!) : question);
  return Object.keys(statement).length > 0 ? exactJson(statement.inverse ?? statement) : null;
}

export function questionIn(column: string | null): Question | undefined {
  const stored = JSON.parse(column ?? '{}');
  return statedQuestion('counts' in stored ? { inverse: stored } : stored);
}

/** Whether the run of this column ends under another problem than it was asked of. */
export function changesProblem(column: string | null): boolean {
  const question = questionIn(column);
  return question !== undefined && !seriesOf(question)!.keepsProblem;
}
