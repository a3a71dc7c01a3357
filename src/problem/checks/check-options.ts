import type { Field } from '../field.js';
import type { OptionsInput } from '../input.js';
import { LIMITS } from '../limits.js';
import { OPTIONS, type OptionSpec } from '../options.js';
import type { Options, Parameters } from '../problem.js';
import { listed } from '../wording.js';

const NAMES = Object.keys(OPTIONS) as (keyof OptionsInput)[];

/** Under a work limit alone, the clock only stops a run that is this many times slower than expected. */
const SECONDS_PER_WORK = 100;

/** Reads an `OptionsInput` and fills in the defaults. */
export function checkOptions(field: Field, parameters: Parameters, warnings: string[]): Options {
  const members = field.holding(field.value ?? {}).members(NAMES);
  const names = NAMES.filter((name) => members[name].given);
  const given: OptionsInput = Object.fromEntries(
    names.map((name) => [name, checkOption(members[name], OPTIONS[name])]),
  );
  const { workLimit, threads, step, steps } = given;
  if (step && steps) members.steps.fail('cannot stand beside step. Give one of the two.');

  const forGrid = names.filter((name) => 'gridOnly' in OPTIONS[name]);
  const patience = Math.min(LIMITS.timeLimit, Math.max(OPTIONS.timeLimit.default, SECONDS_PER_WORK * (workLimit ?? 0)));
  const options: Options = {
    method: given.method ?? (forGrid.length > 0 ? 'GRID' : OPTIONS.method.default),
    goal: given.goal ?? OPTIONS.goal.default,
    timeLimit: given.timeLimit ?? patience,
    ...(workLimit && { workLimit }),
    seed: given.seed ?? OPTIONS.seed.default,
    fresh: given.fresh ?? OPTIONS.fresh.default,
    ...(threads && { threads }),
  };
  if (options.method === 'AUTO') {
    if (forGrid.length > 0)
      warnings.push(`${field.label}: ignored ${listed(forGrid, 'and')}, as the method is not GRID.`);
    return options;
  }
  return {
    ...options,
    model: given.model ?? (parameters.separation ? 'P2' : OPTIONS.model.default),
    grid: given.grid ?? OPTIONS.grid.default,
    ...(step && { step }),
    ...(steps && { steps }),
  };
}

function checkOption(field: Field, spec: OptionSpec): unknown {
  switch (spec.type) {
    case 'choice':
      return field.choice(spec.choices);
    case 'boolean':
      return field.boolean();
    case 'integer':
      return field.whole(spec.least, spec.most);
    case 'number':
    case 'length':
      return field.positive(spec.least, spec.most);
    case 'lengths':
      return checkFalling(field.items('steps', 1, LIMITS.steps));
  }
}

function checkFalling(items: Field[]): number[] {
  const steps = items.map((item) => item.length());
  const rising = steps.findIndex((step, i) => i > 0 && step >= steps[i - 1]);
  return rising < 0 ? steps : items[rising].expect(`below the step before it, ${steps[rising - 1]}`);
}
