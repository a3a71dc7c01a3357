import { Float, Int, ObjectType } from 'type-graphql';
import { Field } from '../fields.js';

@ObjectType({
  description:
    'A small drawing, in a view box that fits the domain and has y downward. ' +
    'The globe is projected, and a solid is seen from above.',
})
export class Thumbnail {
  @Field(() => Float, 'The width of the view box. Its longer side is 1000.')
  width!: number;

  @Field(() => Float, 'The height of the view box.')
  height!: number;

  @Field(() => String, 'The thinned outline of a region, as an SVG path for the even-odd rule. Else empty.')
  outline!: string;

  @Field(() => String, 'A sample of the lines or points, as an SVG path to stroke with round caps. Else empty.')
  demand!: string;

  @Field(() => [[Float]], 'Each `[x, y, radius, kind]`, where kind 0 is the largest. Empty above 1000 circles.')
  circles!: number[][];

  @Field(() => Int, 'How many circles the covering has.')
  circleCount!: number;
}
