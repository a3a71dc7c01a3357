import { Float, Int, ObjectType } from 'type-graphql';
import { Field, OptionalField } from '../fields.js';
import { Circle } from './circle.js';

@ObjectType({ description: "The paper's bound PN: the optimum of P5 at radii r + α, priced at the true radii." })
class PaperBound {
  @Field(() => [Int], 'Circles per radius, largest first.')
  counts!: number[];

  @Field(() => Float, 'Their density at the true radii.')
  density!: number;

  @Field(() => Boolean, "Whether the paper's test shows it to be a bound. The run's `bound` never depends on it.")
  valid!: boolean;
}

@ObjectType({ description: "The best solution of one grid's covering program." })
class GridCovering {
  @Field(() => [Int], 'Circles per radius, largest first.')
  counts!: number[];

  @Field(() => Float, 'Its density.')
  density!: number;

  @Field(() => Float, 'Its cost.')
  cost!: number;

  @Field(() => Boolean, 'Whether it is proved that no solution on this grid costs less.')
  exact!: boolean;

  @Field(() => [Circle], 'Its circles.')
  circles!: Circle[];
}

@ObjectType({ description: "What one grid's bound program, at the true costs, shows of the continuous problem." })
class GridBound {
  @Field(() => Float, 'No covering costs less.')
  cost!: number;

  @OptionalField(() => Float, 'The same as a density. Null where the problem has prices.')
  density?: number | null;

  @Field(() => Boolean, "Whether this is the program's optimum, so that only a finer grid can raise it.")
  exact!: boolean;
}

@ObjectType({ description: 'What one grid gave.' })
class GridStep {
  @Field(() => Float, 'The distance between neighboring nodes.')
  step!: number;

  @Field(() => Float, 'Every point of the domain lies within this of a node.')
  alpha!: number;

  @Field(() => Int, 'How many nodes it has.')
  nodes!: number;

  @Field(() => Boolean, 'Whether each program that the goal needs was solved to the end.')
  exact!: boolean;

  @OptionalField(() => GridCovering, 'Its covering.')
  covering?: GridCovering | null;

  @OptionalField(() => GridBound, 'Its bound.')
  bound?: GridBound | null;

  @OptionalField(() => PaperBound, "The paper's bound on it.")
  paperBound?: PaperBound | null;

  @OptionalField(() => String, 'Why it has no covering, where that is known.')
  message?: string | null;
}

@ObjectType({ description: 'The grids of a run. All but `steps` is of the last one asked for, or the finest solved.' })
export class GridReport {
  @Field(() => Float, 'The distance between neighboring nodes.')
  step!: number;

  @Field(() => Int, 'How many nodes it has.')
  nodes!: number;

  @Field(() => Boolean, 'Whether each program that the goal needs was solved to the end.')
  exact!: boolean;

  @OptionalField(() => PaperBound, "The paper's bound.")
  paperBound?: PaperBound | null;

  @Field(() => [GridStep], 'Every grid, coarsest first.')
  steps!: GridStep[];
}
