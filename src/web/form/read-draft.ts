import { asksForGlobe } from '../../formats/read/bring-together.js';
import { readDomain, readRequest } from '../../formats/read-problem.js';
import { boxOf, widthOf } from '../../geometry/bounds.js';
import type { Point } from '../../geometry/shape.js';
import { readingText } from '../../problem/domain-text.js';
import { InputError } from '../../problem/input-error.js';
import type { RequestInput } from '../../problem/input.js';
import type { Domain, Problem } from '../../problem/problem.js';
import { listed } from '../../problem/wording.js';
import { formatLength, formatNumber } from '../text/format.js';
import { splitTags } from '../text/labels.js';
import { BLANK_DRAFT, type Draft } from './draft.js';
import { domainInputOf, restOf } from './draft-to-input.js';
import { placeErrors, placeWarnings, type FieldMessages } from './field-messages.js';

export type SolveInput = RequestInput & { tags?: string[] };

export interface DraftReading {
  /** Null while there are errors. */
  input: SolveInput | null;
  /** As much of the problem as is sound, to draw. Null while the domain is not. */
  problem: Problem | null;
  errors: FieldMessages;
  warnings: FieldMessages;
  /** How each list was read, in words. */
  readAs: FieldMessages;
  /** How the domain was read: its size, its parts, and flat or on the globe. */
  domainReadAs: string | null;
  /** The places that errors point at. */
  marks: Point[];
}

/** The readers stop at the first fault, so each field at fault is set aside and the rest is read again. */
export function readDraft(typed: Draft): DraftReading {
  const reading: DraftReading = {
    input: null,
    problem: null,
    errors: {},
    warnings: {},
    readAs: {},
    domainReadAs: null,
    marks: [],
  };
  let domain: Domain | undefined;
  let draft = typed;
  for (;;) {
    try {
      const domainInput = domainInputOf(draft);
      domain ??= readDomain(domainInput).domain;
      if (draft === typed && !draft.unit && asksForGlobe(domain, draft.radii))
        return readDraft({ ...typed, coordinates: 'LON_LAT' });
      reading.domainReadAs = describeDomain(domain, draft.unit);
      const input = { domain: domainInput, ...restOf(draft, domain) };
      const request = readRequest(input);
      const tags = splitTags(draft.tags);
      if (draft === typed) reading.input = { ...input, tags: tags.length > 0 ? tags : undefined };
      const warnings = placeWarnings(request.warnings, draft);
      return { ...reading, problem: request.problem, warnings, readAs: describeLists(input, domain, draft.unit) };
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

function describeDomain({ input, measure }: Domain, unit: string): string {
  const text = readingText(input, measure);
  return unit ? text.replace(/square units?/, `${unit}²`).replace(/cubic units?/, `${unit}³`) : text;
}

function describeLists({ parameters, options, counts }: RequestInput, { space }: Domain, unit: string): FieldMessages {
  const length = (value: number): string =>
    space === 'globe' ? formatLength(value, space) : `${formatNumber(value, 12)} ${unit}`.trim();
  const radii = (parameters.radii ?? parameters.kinds!.map(({ radius }) => radius)).map(length);
  const steps = (options?.steps ?? (options?.step ? [options.step] : [])).map(length);
  const sentence = (items: string[]): string | undefined =>
    items.length > 0 ? `Read as ${listed(items, 'and')}.` : undefined;
  const perRadius = (values: (number | undefined)[] = []): string | undefined =>
    sentence(
      values.flatMap((value, kind) =>
        value === undefined ? [] : `${formatNumber(value, 12)} for radius ${radii[kind]}`,
      ),
    );
  return {
    radii: `Read as ${radii.length === 1 ? 'one radius' : `${radii.length} radii`}: ${listed(radii, 'and')}.`,
    prices: perRadius(parameters.kinds?.map(({ price }) => price)),
    limits: perRadius(parameters.kinds?.map(({ limit }) => limit)),
    counts: perRadius(counts),
    steps: sentence(steps),
  };
}

function without(fields: string[], draft: Draft, domain: Domain): Draft {
  const ofRadii = fields.includes('radii') ? ['prices', 'limits', 'counts', 'separations'] : [];
  const ofQuestion = fields.some((field) => ['radii', 'circles', 'budget', 'share'].includes(field))
    ? ['question']
    : [];
  const blanks = Object.entries(BLANK_DRAFT).filter(([field]) =>
    [...fields, ...ofRadii, ...ofQuestion].includes(field),
  );
  const rest = { ...draft, ...Object.fromEntries(blanks) };
  // A problem needs a radius. One as large as the domain is always within the limits.
  return !fields.includes('radii')
    ? rest
    : { ...rest, radii: domain.space === 'globe' ? '1000km' : `${widthOf(boxOf(domain.shape))}` };
}
