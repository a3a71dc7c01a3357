import { readLength } from '../../formats/length.js';
import { PLAIN_NUMBER } from '../../formats/length.js';
import { InputError } from '../../problem/input-error.js';
import type { Coordinates, DomainInput, OptionsInput, ParametersInput, RequestInput } from '../../problem/input.js';
import { OPTIONS } from '../../problem/options.js';
import type { Domain } from '../../problem/problem.js';
import {
  filledRows,
  linesOf,
  optionNamesOf,
  SHAPES,
  splitList,
  splitSparseList,
  type Draft,
  type OptionName,
} from './draft.js';

// From typed text to the API's input. Only spelling is judged here: the shared readers judge the values.

function refuse(field: keyof Draft, message: string): never {
  throw new InputError({ message, code: 'INVALID_VALUE', field: [field] });
}

function numberOf(text: string, field: keyof Draft): number {
  if (!text.trim()) refuse(field, 'Enter a number.');
  if (!PLAIN_NUMBER.test(text.trim())) refuse(field, `“${text.trim()}” is not a number. Write it like 2 or 0.25.`);
  return Number(text);
}

function numbersOf(text: string, field: keyof Draft): number[] {
  return splitList(text).map((item) => numberOf(item, field));
}

function unlessBlank<Value>(text: string, read: (text: string) => Value): Value | undefined {
  return text.trim() ? read(text) : undefined;
}

function unlessEmpty<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}

export function domainInputOf(draft: Draft): DomainInput {
  const { shape, file } = draft;
  const name = draft.name.trim() || undefined;
  if (shape === 'file') {
    if (!file) refuse('file', 'Choose a GeoJSON, WKT or CSV file.');
    return { name, text: file.text, coordinates: (draft.coordinates as Coordinates) || undefined };
  }
  if (shape === 'polygon') {
    const polygon = linesOf(draft.vertices).map((line) => numbersOf(line, 'vertices'));
    if (polygon.length < 3) refuse('vertices', 'A polygon needs three vertices or more. Draw them, or type them here.');
    return { name, polygon };
  }
  return { name, [shape]: Object.fromEntries(SHAPES[shape].sizes.map((size) => [size, numberOf(draft[size], size)])) };
}

/** All of a request but its domain, which has been read: lengths and places depend on its space. */
export function restOf(draft: Draft, domain: Domain): Omit<RequestInput, 'domain'> {
  const options = optionNamesOf(draft).filter((name) => draft[name].trim());
  const { steps, ...others }: OptionsInput = Object.fromEntries(
    options.map((name) => [name, optionOf(draft, name, domain)]),
  );
  return {
    parameters: { ...kindsOf(draft, domain), ...constraintsOf(draft, domain), ...placesOf(draft) },
    options: { ...others, ...(steps?.length === 1 ? { step: steps[0] } : { steps }) },
    counts: unlessEmpty(numbersOf(draft.counts, 'counts')),
  };
}

function lengthsOf(text: string, field: keyof Draft, { space }: Domain): number[] {
  return splitList(text).map((item) => readLength(item, space, field));
}

function kindsOf(draft: Draft, domain: Domain): ParametersInput {
  const radii = lengthsOf(draft.radii, 'radii', domain);
  if (radii.length === 0) refuse('radii', 'Enter one radius or more.');
  const [prices, limits] = (['prices', 'limits'] as const).map((field) => {
    const values = splitSparseList(draft[field]).map((item) => unlessBlank(item, () => numberOf(item, field)));
    if (values.length > 0 && values.length !== radii.length)
      refuse(field, `Give one for each radius: ${radii.length} in all.`);
    return values;
  });
  if (prices.length + limits.length === 0) return { radii };
  return { kinds: radii.map((radius, kind) => ({ radius, price: prices[kind], limit: limits[kind] })) };
}

function constraintsOf(draft: Draft, domain: Domain): ParametersInput {
  return {
    k: unlessBlank(draft.k, (text) => numberOf(text, 'k')),
    separation: unlessBlank(draft.separation, (text) => readLength(text, domain.space, 'separation')),
    separations: unlessEmpty(
      filledRows(draft.separations).map(({ radii, distance }) => ({
        radii: lengthsOf(radii, 'separations', domain),
        distance: readLength(
          distance.trim() || refuse('separations', 'Enter a distance.'),
          domain.space,
          'separations',
        ),
      })),
    ),
    centers: draft.centers === 'ANYWHERE' ? 'ANYWHERE' : undefined,
  };
}

function placesOf(draft: Draft): ParametersInput {
  return {
    zones: unlessEmpty(
      filledRows(draft.zones).map(({ k, point, area }) => ({
        k: numberOf(k, 'zones'),
        ...(area ? { area: { text: area.text } } : { point: numbersOf(point, 'zones') }),
      })),
    ),
    existingText: draft.existing?.text,
    sitesText: draft.sites?.text,
    forbidden: draft.forbidden ? [{ text: draft.forbidden.text }] : undefined,
  };
}

function optionOf(draft: Draft, name: OptionName, domain: Domain): unknown {
  switch (OPTIONS[name].type) {
    case 'choice':
      return draft[name];
    case 'boolean':
      return true;
    case 'lengths':
      return lengthsOf(draft[name], name, domain);
    default:
      return numberOf(draft[name], name);
  }
}
