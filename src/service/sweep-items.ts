import { InputError, type UserError } from '../problem/input-error.js';
import type { DomainInput, OptionsInput, ParametersInput } from '../problem/input.js';
import type { ProblemReference } from './references.js';
import type { SolveInput } from './start-run.js';

/** One run for each choice of an item from every list. The last list varies fastest. */
export interface SweepProduct {
  domains?: DomainInput[] | null;
  domainIds?: string[] | null;
  radii: number[][];
  k?: number[] | null;
  /** 0 is no separation. */
  separations?: number[] | null;
  circles?: number[] | null;
  budgets?: number[] | null;
  shares?: number[] | null;
  /** What all its problems share. */
  parameters?: ParametersInput | null;
  options?: OptionsInput[] | null;
}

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
  const axes = product ? axesOf(product) : null;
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
function axesOf(product: SweepProduct): SolveInput[][] {
  const { domains, domainIds, radii, k, separations, circles, budgets, shares, options } = product;
  const places: ProblemReference[] = [
    ...(domains ?? []).map((domain) => ({ domain })),
    ...(domainIds ?? []).map((domainId) => ({ domainId })),
  ];
  const optional = [
    k?.map((k) => ({ parameters: { k } })),
    separations?.map((separation) => ({ parameters: { separation } })),
    circles?.map((circles) => ({ parameters: { circles } })),
    budgets?.map((budget) => ({ parameters: { budget } })),
    shares?.map((share) => ({ parameters: { share } })),
    options?.map((options) => ({ options })),
  ];
  return [
    places,
    radii.map((radii) => ({ parameters: { radii } })),
    ...optional.flatMap((axis) => (axis?.length ? [axis] : [])),
  ];
}

function combine([axis, ...others]: SolveInput[][], chosen: SolveInput): SolveInput[] {
  if (!axis) return [chosen];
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
      const message = `With radii ${radii!.join(', ')} and k = ${k ?? 1}: ${error.message}`;
      return { ...error, message, field: ['product', ...(axis ? [axis] : path)] };
    },
  };
}
