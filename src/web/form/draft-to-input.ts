import { inputFor } from '../../formats/input-for.js';
import { metresIn, PLAIN_NUMBER, readLength, splitUnit } from '../../formats/length.js';
import type { Point } from '../../geometry/shape.js';
import { spaceOf } from '../../geometry/space.js';
import { InputError } from '../../problem/input-error.js';
import type { Coordinates, DomainInput, OptionsInput, ParametersInput, RequestInput } from '../../problem/input.js';
import { OPTIONS } from '../../problem/options.js';
import type { Domain } from '../../problem/problem.js';
import { listed, quote } from '../../problem/wording.js';
import {
  fileInputOf,
  filledRows,
  isFromFile,
  isLatFirst,
  nameByFile,
  optionNamesOf,
  SHAPES,
  type Draft,
  type OptionName,
  type TextFile,
} from './draft.js';
import { commaQuestion, pointIn, splitList, splitSparseList } from './typed-lists.js';
import { vertexLines } from './typed-vertices.js';

// From typed text to the API's input. Only spelling is judged here: the shared readers judge the values.

/** What flat coordinates may be said to be in. */
export const UNITS = ['cm', 'm', 'km', 'ft', 'yd', 'mi', 'nmi'];

function refuse(field: keyof Draft, message: string): never {
  throw new InputError({ message, code: 'INVALID_VALUE', field: [field] });
}

function refuseComma(text: string, field: keyof Draft): void {
  if (text.includes(','))
    refuse(
      field,
      `“${text.trim()}” has a comma. Write one number, with a point for decimals and nothing between thousands.`,
    );
}

function numberOf(text: string, field: keyof Draft): number {
  if (!text.trim()) refuse(field, 'Enter a number.');
  refuseComma(text, field);
  if (!PLAIN_NUMBER.test(text.trim())) refuse(field, `“${text.trim()}” is not a number. Write it like 2 or 0.25.`);
  return Number(text);
}

/** The text of a list of decimals, once its commas are beyond doubt. */
function unambiguous(text: string, field: keyof Draft): string {
  const question = commaQuestion(text);
  return question ? refuse(field, question) : text;
}

/** In the draft's own unit. */
function flatLengthOf(text: string, field: keyof Draft, { shape, unit: own }: Draft): number {
  const [number, unit] = splitUnit(text.trim());
  if (!unit || !PLAIN_NUMBER.test(number)) return numberOf(text, field);
  const metres =
    metresIn(unit) ?? refuse(field, `The unit of “${text.trim()}” is unknown. Use ${listed(UNITS, 'or')}.`);
  if (!own) {
    const cure = shape === 'polygon' ? 'Give the drawing its Width and Unit' : 'Choose the domain’s Unit';
    const other = isFromFile(shape) ? ', or longitude and latitude under Coordinates' : '';
    refuse(field, `“${text.trim()}” has a unit, but the domain has none. ${cure}${other}.`);
  }
  const ratio = metres / metresIn(own)!;
  return ratio === 1 ? Number(number) : Number((Number(number) * ratio).toPrecision(12));
}

function lengthOf(text: string, field: keyof Draft, draft: Draft, { space }: Domain): number {
  refuseComma(text, field);
  return space === 'globe' ? readLength(text, space, field) : flatLengthOf(text, field, draft);
}

function lengthsOf(text: string, field: keyof Draft, draft: Draft, domain: Domain): number[] {
  return splitList(unambiguous(text, field)).map((item) => lengthOf(item, field, draft, domain));
}

function pointOf(text: string, draft: Draft, { space }: Domain): Point {
  const { dimension } = spaceOf(space);
  const example = Array.from({ length: dimension }, (_, axis) => axis + 0.5).join(', ');
  const point = pointIn(text, dimension) ?? refuse('zones', `${quote(text)} is not a point. Write it like ${example}.`);
  return isLatFirst(draft) ? point.reverse() : point;
}

function inputOf(role: string, file: TextFile | null, field: keyof Draft): object | undefined {
  if (!file) return undefined;
  if (file.text === null) refuse(field, `This browser has not kept ${file.name}. Choose it again, or remove it.`);
  return inputFor(role, fileInputOf(file));
}

function unlessBlank<Value>(text: string, read: (text: string) => Value): Value | undefined {
  return text.trim() ? read(text) : undefined;
}

function unlessEmpty<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}

export function domainInputOf(draft: Draft): DomainInput {
  const { shape, file } = draft;
  const name = draft.name.trim() || nameByFile(draft);
  if (isFromFile(shape)) {
    if (!file) refuse('file', 'Choose a file.');
    const coordinates = (draft.coordinates as Coordinates) || undefined;
    return {
      name,
      ...inputOf(shape === 'points' ? 'points' : '', file, 'file'),
      coordinates,
      latFirst: isLatFirst(draft) || undefined,
    };
  }
  if (shape === 'polygon') {
    const polygon = vertexLines(draft.vertices).map(
      ({ line, text, point }) =>
        point ??
        refuse(
          'vertices',
          `Line ${line + 1}, ${quote(text.trim())}, is not a vertex. Write two numbers like 12.5, 0: decimals take a point, and nothing goes around them.`,
        ),
    );
    if (polygon.length < 3) refuse('vertices', 'A polygon needs three vertices or more. Draw them, or type them here.');
    return { name, polygon };
  }
  const sizes = Object.fromEntries(SHAPES[shape].sizes.map((size) => [size, flatLengthOf(draft[size], size, draft)]));
  if (shape === 'box' && draft.moreSides.trim()) {
    const more = splitList(unambiguous(draft.moreSides, 'moreSides'));
    const { width, height, depth } = sizes;
    return { name, box: { width, height, depth, further: more.map((side) => flatLengthOf(side, 'moreSides', draft)) } };
  }
  if (shape === 'ball' && draft.dimensions.trim()) sizes.dimensions = numberOf(draft.dimensions, 'dimensions');
  return { name, [shape]: sizes };
}

/** All of a request but its domain, which has been read: lengths and places depend on its space. */
export function restOf(draft: Draft, domain: Domain): Omit<RequestInput, 'domain'> {
  const options = optionNamesOf(draft).filter((name) => draft[name].trim());
  const { steps, ...others }: OptionsInput = Object.fromEntries(
    options.map((name) => [name, optionOf(draft, name, domain)]),
  );
  return {
    parameters: {
      ...kindsOf(draft, domain),
      ...constraintsOf(draft, domain),
      ...placesOf(draft, domain),
      ...questionOf(draft),
    },
    curve: draft.question === 'curve' || undefined,
    options: { ...others, ...(steps?.length === 1 ? { step: steps[0] } : { steps }) },
    counts: unlessEmpty(splitList(draft.counts).map((item) => numberOf(item, 'counts'))),
  };
}

/** What was typed for another question is kept in the draft, but not sent. */
function questionOf({ question, circles, budget, share }: Draft): ParametersInput {
  if (!question) return {};
  if (question === 'share') {
    const percentage = /^(.*)%\s*$/.exec(share)?.[1];
    if (!share.trim()) refuse('share', 'Enter a share, such as 95% or 0.95.');
    const number = numberOf(percentage ?? share, 'share');
    return { share: percentage === undefined ? number : Number((number / 100).toPrecision(15)) };
  }
  if (question === 'most' && !circles.trim() && !budget.trim()) refuse('circles', 'Enter a number, a budget, or both.');
  return {
    circles: question === 'curve' || circles.trim() ? numberOf(circles, 'circles') : undefined,
    budget: unlessBlank(budget, (text) => numberOf(text, 'budget')),
  };
}

function kindsOf(draft: Draft, domain: Domain): ParametersInput {
  const radii = lengthsOf(draft.radii, 'radii', draft, domain);
  if (radii.length === 0) refuse('radii', 'Enter one radius or more.');
  const [prices, limits] = (['prices', 'limits'] as const).map((field) => {
    const text = field === 'prices' ? unambiguous(draft.prices, field) : draft.limits;
    const values = splitSparseList(text).map((item) => unlessBlank(item, () => numberOf(item, field)));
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
    separation: unlessBlank(draft.separation, (text) => lengthOf(text, 'separation', draft, domain)),
    separations: unlessEmpty(
      filledRows(draft.separations).map(({ radii, distance }) => ({
        radii: lengthsOf(radii, 'separations', draft, domain),
        distance: lengthOf(distance.trim() || refuse('separations', 'Enter a distance.'), 'separations', draft, domain),
      })),
    ),
    centers: draft.centers === 'ANYWHERE' ? 'ANYWHERE' : undefined,
  };
}

function placesOf(draft: Draft, domain: Domain): ParametersInput {
  return {
    zones: unlessEmpty(
      filledRows(draft.zones).map(({ k, point, area }) => ({
        k: numberOf(k, 'zones'),
        ...(area ? { area: inputOf('', area, 'zones') } : { point: pointOf(point, draft, domain) }),
      })),
    ),
    ...inputOf('existing', draft.existing, 'existing'),
    ...inputOf('sites', draft.sites, 'sites'),
    forbidden: draft.forbidden ? [inputOf('', draft.forbidden, 'forbidden')!] : undefined,
    within: inputOf('', draft.within, 'within'),
  };
}

function optionOf(draft: Draft, name: OptionName, domain: Domain): unknown {
  switch (OPTIONS[name].type) {
    case 'choice':
      return draft[name];
    case 'boolean':
      return true;
    case 'lengths':
      return lengthsOf(draft[name], name, draft, domain);
    default:
      return numberOf(draft[name], name);
  }
}
