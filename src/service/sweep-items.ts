import { roundRadius } from '../problem/checks/check-kinds.js';
import { InputError, type UserError } from '../problem/input-error.js';
import type { DomainInput, OptionsInput, ParametersInput } from '../problem/input.js';
import { type Range, valuesIn } from '../problem/range.js';
import type { ProblemReference } from './references.js';
import type { SolveInput } from './start-run.js';

type Ranged = 'radii' | 'ratios' | 'k' | 'separations' | 'counts' | 'circles' | 'budgets' | 'shares';

/** One run for each choice of an item from every list. The last list varies fastest. */
export interface SweepProduct {
  domains?: DomainInput[] | null;
  domainIds?: string[] | null;
  radii: number[][];
  /** Each single radius gets a second one, smaller by this factor. */
  ratios?: number[] | null;
  counts?: number[][] | null;
  k?: number[] | null;
  /** 0 is no separation. */
  separations?: number[] | null;
  circles?: number[] | null;
  budgets?: number[] | null;
  shares?: number[] | null;
  /** Each adds its values to the list of the same name. */
  ranges?: Partial<Record<Ranged, Range | null>> | null;
  /** What all its problems share. */
  parameters?: ParametersInput | null;
  options?: OptionsInput[] | null;
}

type Part = SolveInput & { ratio?: number };

/** One run of a sweep. */
export interface SweepItem {
  input: SolveInput;
  /** Points an error in `input` to the place in the sweep that it came from. */
  locate(error: UserError): UserError;
}

/** Where the fields of a run's input stand in a product. */
const PRODUCT_FIELDS: Record<string, string> = {
  domain: 'domains',
  domainId: 'domainIds',
  options: 'options',
  counts: 'counts',
  'parameters.radii': 'radii',
  'parameters.k': 'k',
  'parameters.separation': 'separations',
  'parameters.circles': 'circles',
  'parameters.budget': 'budgets',
  'parameters.share': 'shares',
};

export function sweepItems(
  problems: SolveInput[],
  product: SweepProduct | null | undefined,
  most: number,
): SweepItem[] {
  const axes = product ? axesOf(product, most) : null;
  const size = problems.length + (axes?.reduce((count, axis) => count * axis.length, 1) ?? 0);
  if (size === 0) {
    const message =
      'The sweep has no runs. Give problems, or a product with at least one domain and one list of radii.';
    throw new InputError({ message, code: 'MISSING_VALUE', field: [product ? 'product' : 'problems'] });
  }
  if (size > most) {
    const message = `The sweep has ${size} runs, and the limit is ${most}. Split it into several.`;
    throw new InputError({ message, code: 'LIMIT_EXCEEDED', field: [product ? 'product' : 'problems'] });
  }
  const combinations = size > problems.length ? combine(axes!, { parameters: product?.parameters }) : [];
  return [...problems.map(listedItem), ...combinations.map(productItem)];
}

/** Each axis is a list of parts of an input. */
function axesOf(product: SweepProduct, most: number): Part[][] {
  const { domains, domainIds, options, ranges } = product;
  const ranged = (name: Ranged): number[] =>
    ranges?.[name] ? valuesIn(ranges[name], most, ['product', 'ranges', name]) : [];
  const numbers = (name: Exclude<Ranged, 'radii' | 'counts'>): number[] => [...(product[name] ?? []), ...ranged(name)];
  const lists = (name: 'radii' | 'counts'): number[][] => [
    ...(product[name] ?? []),
    ...ranged(name).map((one) => [one]),
  ];
  const places: ProblemReference[] = [
    ...(domains ?? []).map((domain) => ({ domain })),
    ...(domainIds ?? []).map((domainId) => ({ domainId })),
  ];
  const [given, counts, ratios] = [lists('radii'), lists('counts'), numbers('ratios')];
  const radii = given.length === 0 && counts.length > 0 ? [[1]] : given;
  checkRatios(ratios, radii);
  const optional = [
    ratios.map((ratio) => ({ ratio })),
    numbers('k').map((k) => ({ parameters: { k } })),
    numbers('separations').map((separation) => ({ parameters: { separation } })),
    counts.map((counts) => ({ counts })),
    numbers('circles').map((circles) => ({ parameters: { circles } })),
    numbers('budgets').map((budget) => ({ parameters: { budget } })),
    numbers('shares').map((share) => ({ parameters: { share } })),
    options?.map((options) => ({ options })) ?? [],
  ];
  const hasKinds = radii.length === 0 && product.parameters?.kinds;
  return [
    places,
    hasKinds ? [{}] : radii.map((radii) => ({ parameters: { radii } })),
    ...optional.filter((axis) => axis.length > 0),
  ];
}

function checkRatios(ratios: number[], radii: number[][]): void {
  const refuse = (message: string): never => {
    throw new InputError({ message, code: 'INVALID_VALUE', field: ['product', 'ratios'] });
  };
  const low = ratios.find((ratio) => !(ratio >= 1));
  if (low !== undefined) refuse(`A ratio is the larger radius over the smaller, so 1 or more, not ${low}.`);
  if (ratios.length > 0 && (radii.length === 0 || radii.some((set) => set.length !== 1))) {
    refuse('Ratios give each radius a second one, so they need sets of radii that hold just one each.');
  }
}

function withRatio({ ratio = 1, ...input }: Part): SolveInput {
  if (ratio === 1) return input;
  const [radius] = input.parameters!.radii!;
  return { ...input, parameters: { ...input.parameters, radii: [radius, roundRadius(radius / ratio)] } };
}

function combine([axis, ...others]: Part[][], chosen: Part): SolveInput[] {
  if (!axis) return [withRatio(chosen)];
  return axis.flatMap((part) =>
    combine(others, { ...chosen, ...part, parameters: { ...chosen.parameters, ...part.parameters } }),
  );
}

function listedItem(input: SolveInput, index: number): SweepItem {
  return {
    input,
    locate: (error) => ({
      ...error,
      message: `Problem ${index + 1}: ${error.message}`,
      field: ['problems', String(index), ...(error.field ?? [])],
    }),
  };
}

function productItem(input: SolveInput): SweepItem {
  const { radii, k } = input.parameters!;
  return {
    input,
    locate(error) {
      const path = error.field ?? [];
      const axis = PRODUCT_FIELDS[path[0]] ?? PRODUCT_FIELDS[path.slice(0, 2).join('.')];
      const message = `With ${radii ? `radii ${radii.join(', ')} and ` : ''}k = ${k ?? 1}: ${error.message}`;
      return { ...error, message, field: ['product', ...(axis ? [axis] : path)] };
    },
  };
}
