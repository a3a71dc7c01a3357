import { Float, InputType, Int } from 'type-graphql';
import type * as problem from '../../problem/input.js';
import { CentersEnum } from '../enums.js';
import { Field, OptionalField } from '../fields.js';
import { DomainInput } from './domain.js';
import { FileInput } from './file.js';

@InputType({ description: 'A kind of circle that may be used.' })
class KindInput implements problem.KindInput {
  @Field(() => Float, 'Its radius.')
  radius!: number;

  @OptionalField(() => Float, 'The price of one. With prices, the total price is minimized in place of the area.')
  price?: number;

  @OptionalField(() => Int, 'The most that may be used.')
  limit?: number;
}

@InputType({ description: 'The least distance between centers of two kinds.' })
class SeparationInput implements problem.SeparationInput {
  @Field(() => [Float], 'The two radii. They may be equal.')
  radii!: number[];

  @Field(() => Float, 'How far apart their centers must be.')
  distance!: number;
}

@InputType({ description: 'A circle, or in space a ball.' })
export class CircleInput implements problem.CircleInput {
  @Field(() => [Float], '`[x, y]`, `[x, y, z]` or `[lon, lat]`.')
  center!: number[];

  @Field(() => Float, 'Its radius; metres on the globe.')
  radius!: number;

  @OptionalField(() => String, 'A label.')
  name?: string;
}

@InputType({
  description: 'An area or a point of the domain that needs a higher k than the rest. Give one of the two.',
})
class ZoneInput implements problem.ZoneInput {
  @OptionalField(() => DomainInput, 'The area, in the coordinates of the domain.')
  area?: DomainInput;

  @OptionalField(() => [Float], 'The point.')
  point?: number[];

  @Field(() => Int, 'How many circles must cover it.')
  k!: number;
}

@InputType({ description: 'A place where a center may go.' })
class SiteInput implements problem.SiteInput {
  @Field(() => [Float], 'Where it is.')
  center!: number[];

  @OptionalField(() => String, 'A label, which a circle placed here carries.')
  name?: string;

  @OptionalField(() => Float, "Paid for each circle placed here, on top of its kind's price.")
  price?: number;

  @OptionalField(() => Float, 'No larger circle may stand here.')
  maxRadius?: number;
}

@InputType({
  description: 'All that decides which coverings are allowed and what they cost. Lengths are metres on the globe.',
})
export class ParametersInput implements problem.ParametersInput {
  @OptionalField(() => [Float], 'Short for `kinds` with no price or limit. Rounded to 12 significant digits.')
  radii?: number[];

  @OptionalField(() => [KindInput], 'The kinds of circle, in place of `radii`.')
  kinds?: KindInput[];

  @OptionalField(() => Int, 'How many circles must cover each point. By default 1.')
  k?: number;

  @OptionalField(() => Float, 'The least distance between any two new centers.')
  separation?: number;

  @OptionalField(() => [SeparationInput], 'The same by pair of radii. Where both apply, the larger distance holds.')
  separations?: SeparationInput[];

  @OptionalField(() => [ZoneInput], 'Areas and points that need a higher k.')
  zones?: ZoneInput[];

  @OptionalField(() => CentersEnum, 'Where centers may go. By default `DOMAIN`.')
  centers?: problem.Centers;

  @OptionalField(() => [CircleInput], 'Circles that are already there and cost nothing.')
  existing?: CircleInput[];

  @OptionalField(() => String, 'The content of a CSV or GeoJSON file of circles, added to `existing`.')
  existingText?: string;

  @OptionalField(() => FileInput, 'In place of `existingText`, in any format.')
  existingFile?: FileInput;

  @OptionalField(() => [SiteInput], 'The only places where a center may go, in the domain or not.')
  sites?: SiteInput[];

  @OptionalField(() => String, 'The content of a CSV or GeoJSON file of sites, added to `sites`.')
  sitesText?: string;

  @OptionalField(() => FileInput, 'In place of `sitesText`, in any format.')
  sitesFile?: FileInput;

  @OptionalField(() => [DomainInput], 'Areas whose interior takes no center.')
  forbidden?: DomainInput[];

  @OptionalField(() => DomainInput, 'The area in which centers must lie, in place of the domain.')
  within?: DomainInput;

  @OptionalField(() => Int, 'Asks for the most coverage with at most this many new circles.')
  circles?: number;

  @OptionalField(() => Float, 'Asks for the most coverage at this cost at most. It may stand beside `circles`.')
  budget?: number;

  @OptionalField(() => Float, 'Asks for the least cost of covering this share of the domain: above 0, and at most 1.')
  share?: number;

  @OptionalField(() => Boolean, "As a domain's `latFirst`, for all other files. By default it is the domain's.")
  latFirst?: boolean;
}
