import { limitExceeded } from './errors.js';
import { API_LIMITS } from './limits.js';

const VALUES_PER_CIRCLE = 3;

/** Bounds the size of one answer. A query's cost cannot: one field may hold ten circles or a million. */
export class Allowance {
  private left = API_LIMITS.answerValues;

  /** Called before they are loaded. */
  admitCircles(count: number): void {
    this.spend(count * VALUES_PER_CIRCLE);
  }

  admit<Document>(document: Document): Document {
    if (typeof document !== 'object' || document === null) this.spend(1);
    else for (const part of Array.isArray(document) ? document : Object.values(document)) this.admit(part);
    return document;
  }

  private spend(values: number): void {
    this.left -= values;
    if (this.left >= 0) return;
    throw limitExceeded(
      `The answer is past the limit of ${API_LIMITS.answerValues} numbers in circles, outlines and certificates. ` +
        'Ask for a smaller page.',
    );
  }
}
