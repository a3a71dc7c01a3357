import { statedQuestion, statementOf } from '../../problem/questions/index.js';
import type { Question } from '../../problem/questions/question.js';
import { exactJson } from '../exact-json.js';

// The column `Run.inverse` holds the statement of any series. The inverse question's stands there bare, as released.

export function questionColumn(question: Question | undefined): string | null {
  const statement = statementOf(question);
  return Object.keys(statement).length > 0 ? exactJson(statement.inverse ?? statement) : null;
}

export function questionIn(column: string | null): Question | undefined {
  const stored = JSON.parse(column ?? '{}');
  return statedQuestion('counts' in stored ? { inverse: stored } : stored);
}
