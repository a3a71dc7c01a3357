import { InputType } from 'type-graphql';
import { OptionalField } from '../fields.js';
import { FileInput } from './file.js';
import { OptionsInput } from './options.js';
import { CircleInput, ParametersInput } from './parameters.js';
import { DomainChoice, ProblemChoice } from './requests.js';

@InputType({ description: 'A domain to look at, with or without the rest of a problem.' })
export class PreviewInput extends DomainChoice {
  @OptionalField(() => ParametersInput, 'Parameters to check along with it.')
  parameters?: ParametersInput;
}

@InputType({ description: 'A problem on a grid.' })
export class GridProblemInput extends ProblemChoice {
  @OptionalField(() => OptionsInput, 'Its `model`, `grid` and `step`. The method is taken to be `GRID`.')
  options?: OptionsInput;
}

@InputType({ description: "Someone's circles on a domain. Give `circles`, `circlesText` or both." })
export class CheckCirclesInput extends DomainChoice {
  @OptionalField(() => [CircleInput], 'The circles.')
  circles?: CircleInput[];

  @OptionalField(() => String, 'The content of a CSV or GeoJSON file of circles.')
  circlesText?: string;

  @OptionalField(() => FileInput, 'In place of `circlesText`, in any format.')
  circlesFile?: FileInput;

  @OptionalField(
    () => ParametersInput,
    'What they must meet. With no radii, only k, zones and existing circles count: any radius and center will do.',
  )
  parameters?: ParametersInput;

  @OptionalField(() => Boolean, 'List every gap, each with its `geometry`.')
  geometry?: boolean;
}
