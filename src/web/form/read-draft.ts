import { readDomain, readRequest } from '../../formats/read-problem.js';
import { boxOf, widthOf } from '../../geometry/bounds.js';
import type { Point } from '../../geometry/shape.js';
import { InputError } from '../../problem/input-error.js';
import type { RequestInput } from '../../problem/input.js';
import type { Domain, Problem } from '../../problem/problem.js';
import { splitTags } from '../text/labels.js';
import { BLANK_DRAFT, type Draft } from './draft.js';
import { domainInputOf, restOf } from './draft-to-input.js';
import { placeErrors, type FormErrors } from './field-messages.js';

export type SolveInput = RequestInput & { tags?: string[] };

export interface DraftReading {
  /** Null while there are errors. */
  input: SolveInput | null;
  /** As much of the problem as is sound, to draw. Null while the domain is not. */
  problem: Problem | null;
  errors: FormErrors;
  warnings: string[];
  /** The places that errors point at. */
  marks: Point[];
}

/** The readers stop at the first fault, so each field at fault is set aside and the rest is read again. */
export function readDraft(typed: Draft): DraftReading {
  const reading: DraftReading = { input: null, problem: null, errors: {}, warnings: [], marks: [] };
  let domain: Domain | undefined;
  let draft = typed;
  for (;;) {
    try {
      const domainInput = domainInputOf(draft);
      domain ??= readDomain(domainInput).domain;
      const input = { domain: domainInput, ...restOf(draft, domain) };
      const request = readRequest(input);
      const tags = splitTags(draft.tags);
      if (draft === typed) reading.input = { ...input, tags: tags.length > 0 ? tags : undefined };
      return { ...reading, problem: request.problem, warnings: request.warnings };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const errors = placeErrors(error.userErrors, draft);
      const fields = Object.keys(errors).filter((field) => !(field in reading.errors));
      reading.errors = { ...errors, ...reading.errors };
      reading.marks.push(...error.userErrors.flatMap(({ point }) => (point ? [point] : [])));
      if (!domain || fields.length === 0) return reading;
      draft = without(fields, draft, domain);
    }
  }
}

function without(fields: string[], draft: Draft, domain: Domain): Draft {
  const ofRadii = fields.includes('radii') ? ['prices', 'limits', 'counts', 'separations'] : [];
  const blanks = Object.entries(BLANK_DRAFT).filter(([field]) => fields.includes(field) || ofRadii.includes(field));
  const rest = { ...draft, ...Object.fromEntries(blanks) };
  // A problem needs a radius. One as large as the domain is always within the limits.
  return !fields.includes('radii')
    ? rest
    : { ...rest, radii: domain.space === 'globe' ? '1000km' : `${widthOf(boxOf(domain.shape))}` };
}
