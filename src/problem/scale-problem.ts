import { roundRadius } from './checks/check-kinds.js';
import { kindOf } from './checks/check-parameters.js';
import type { KindInput, ParametersInput } from './input.js';
import type { Problem } from './problem.js';

/** The problem with every kind's radius times `scale`. Separations, prices and existing circles stay as they are. */
export function scaleProblem({ domain, parameters }: Problem, scale: number): Problem {
  const scaled = (radius: number): number => roundRadius(radius * scale);
  const input = withRadii(parameters.input, scaled);
  const given: KindInput[] = input.kinds ?? parameters.kinds.map(({ radius }) => ({ radius: scaled(radius) }));
  return {
    domain,
    parameters: { ...parameters, input, kinds: given.map((kind) => kindOf(kind, domain.space, parameters.priced)) },
  };
}

/** The parameters with each kind's radius replaced, wherever they name it. */
export function withRadii(input: ParametersInput, replaced: (radius: number) => number): ParametersInput {
  const { radii, kinds, separations } = input;
  return {
    ...input,
    ...(radii && { radii: radii.map(replaced) }),
    ...(kinds && { kinds: kinds.map((kind) => ({ ...kind, radius: replaced(kind.radius) })) }),
    ...(separations && { separations: separations.map((pair) => ({ ...pair, radii: pair.radii.map(replaced) })) }),
  };
}
