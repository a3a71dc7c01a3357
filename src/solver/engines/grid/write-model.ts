import { spaceOf } from '../../../geometry/space.js';
import { InputError } from '../../../problem/input-error.js';
import type { SolveRequest } from '../../../problem/problem.js';
import { checkGridRequest } from './check-request.js';
import { buildGrid } from '../../../problem/grid/grid.js';
import { GridProgram } from './program/grid-program.js';
import { estimateEntries, PlainModel, type NamedRow } from './program/plain-model.js';
import { estimateNodes, givenSteps, gridChoiceOf, roundStepBelow } from './steps.js';

export interface ModelChoice {
  format: 'lp' | 'mps';
  /** The model that the options name, or the relaxation whose optimum is the run's bound. */
  program: 'covering' | 'bound';
}

/** About 100 MB of LP text, or 200 MB of MPS. */
const MOST_ENTRIES = 10_000_000;
const MOST_NODES = 100_000;
const TERMS_PER_LINE = 10;

/** The plain model of a request's grid (the last, of several), for another solver. */
export function writeModel({ problem, options, ...rest }: SolveRequest, choice: ModelChoice): string {
  const step = givenSteps(options).at(-1);
  if (step === undefined) {
    const message = 'A model is that of one grid. Give its step, such as a tenth of the smallest radius.';
    throw new InputError({ message, code: 'INVALID_VALUE', field: ['options', 'step'] });
  }
  const goal = choice.program === 'bound' ? 'BOUND' : 'COVERING';
  checkGridRequest({ ...rest, problem, options: { ...options, method: 'GRID', goal } });
  const { model, kind } = gridChoiceOf(problem, options);
  const { dimension } = spaceOf(problem.domain.space);
  refuseAbove(MOST_NODES, estimateNodes(problem, kind, step), 'nodes', step, dimension);
  const program = new GridProgram(buildGrid(problem, kind, step), choice.program === 'bound' ? 'BOUND' : model);
  const { cover, apart } = estimateEntries(program);
  refuseAbove(MOST_ENTRIES, cover + apart, 'nonzeros', step, problem.parameters.sites ? dimension : 2 * dimension);

  const plain = new PlainModel(program);
  const [mark, write] = choice.format === 'lp' ? ['\\', lpLines] : ['*', mpsLines];
  return [...legendOf(program, plain).map((line) => `${mark} ${line}`), ...write(plain), ''].join('\n');
}

/** `size` grows with this power of the grid's fineness. */
function refuseAbove(most: number, size: number, things: string, step: number, power: number): void {
  if (size <= most) return;
  const count = (value: number): string => value.toLocaleString('en-US', { maximumSignificantDigits: 2 });
  const message =
    `At step ${step} the model has about ${count(size)} ${things}, and a file may hold ${count(most)}. ` +
    `Use a step of about ${roundStepBelow(1.2 * step * (size / most) ** (1 / power))} or more.`;
  throw new InputError({ message, code: 'LIMIT_EXCEEDED', field: ['options', 'step'] });
}

function legendOf(program: GridProgram, plain: PlainModel): string[] {
  const { grid, purpose, nodes } = program;
  const name = purpose === 'BOUND' ? 'the relaxation that bounds the cost' : purpose;
  const circles = plain.columns.slice(0, program.columnCount).map((column, index) => {
    const { radius, center } = program.circleOf(index);
    return `${column.name}: radius ${radius} at ${center.join(' ')}`;
  });
  return [
    `kcover: ${name} on the ${grid.lattice.kind.toLowerCase()} grid of step ${grid.step}, with ${nodes.count} nodes.`,
    `The objective times ${plain.costUnit} is the cost. Each z counts the circles of one radius at one center.`,
    ...circles,
  ];
}

function lpLines(plain: PlainModel): string[] {
  const { columns } = plain;
  const sumOf = ({ indices, values }: NamedRow['entries']): string => {
    const terms = Array.from(indices, (column, i) => {
      const value = values?.[i] ?? 1;
      return `${value < 0 ? '-' : '+'} ${Math.abs(value) === 1 ? '' : `${Math.abs(value)} `}${columns[column].name}`;
    });
    // The format has no empty sum.
    return wrapped(terms.length > 0 ? terms : [`0 ${columns[0]?.name ?? 'none'}`]);
  };
  const objective = { indices: columns.map((_, index) => index), values: columns.map(({ cost }) => cost) };
  const namesOf = (binary: boolean): string[] =>
    columns.filter(({ upper }) => (upper === 1) === binary).map(({ name }) => name);
  const section = (title: string, names: string[]): string[] => (names.length > 0 ? [title, ` ${wrapped(names)}`] : []);
  return [
    'Minimize',
    ` cost: ${sumOf(objective)}`,
    'Subject To',
    ...Array.from(
      plain.rows(),
      ({ name, entries, lower, upper }) =>
        ` ${name}: ${sumOf(entries)} ${lower === undefined ? `<= ${upper}` : `>= ${lower}`}`,
    ),
    ...section('Binary', namesOf(true)),
    ...section('General', namesOf(false)),
    'End',
  ];
}

function wrapped(terms: string[]): string {
  return terms.map((term, index) => (index > 0 && index % TERMS_PER_LINE === 0 ? `\n  ${term}` : term)).join(' ');
}

/** Free MPS. Every bound is written, as readers differ on an integer column that has none. */
function mpsLines(plain: PlainModel): string[] {
  const rows = [...plain.rows()];
  const entriesOf = plain.columns.map(() => ({ rows: [] as number[], values: [] as number[] }));
  rows.forEach(({ entries: { indices, values } }, row) => {
    for (let i = 0; i < indices.length; i++) {
      entriesOf[indices[i]].rows.push(row);
      entriesOf[indices[i]].values.push(values?.[i] ?? 1);
    }
  });
  const columns = plain.columns.map(({ name, cost }, column) => {
    const entries = entriesOf[column].rows.map((row, i) => ` ${name} ${rows[row].name} ${entriesOf[column].values[i]}`);
    return [` ${name} cost ${cost}`, ...entries].join('\n');
  });
  return [
    'NAME kcover',
    'ROWS',
    ' N cost',
    ...rows.map(({ name, lower }) => ` ${lower === undefined ? 'L' : 'G'} ${name}`),
    'COLUMNS',
    " start 'MARKER' 'INTORG'",
    ...columns,
    " end 'MARKER' 'INTEND'",
    'RHS',
    ...rows.map(({ name, lower, upper }) => ` rhs ${name} ${lower ?? upper}`),
    'BOUNDS',
    ...plain.columns.map(({ name, upper }) => (upper === 1 ? ` UP bound ${name} 1` : ` PL bound ${name}`)),
    'ENDATA',
  ];
}
