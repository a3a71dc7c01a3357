import { Float, InputType, Int } from 'type-graphql';
import type * as problem from '../../problem/input.js';
import { CoordinatesEnum } from '../enums.js';
import { Field, OptionalField } from '../fields.js';
import { FileInput } from './file.js';

@InputType({ description: 'A rectangle with a corner at the origin.' })
class RectangleInput {
  @Field(() => Float, 'Its extent along x.')
  width!: number;

  @Field(() => Float, 'Its extent along y.')
  height!: number;
}

@InputType({ description: 'An equilateral triangle, its base along the x axis from the origin.' })
class TriangleInput {
  @Field(() => Float, 'The length of each side.')
  side!: number;
}

@InputType({ description: 'A true disc about the origin.' })
class DiscInput {
  @Field(() => Float, 'Its radius.')
  radius!: number;
}

@InputType({ description: 'A true ellipse about the origin.' })
class EllipseInput {
  @Field(() => Float, 'Its half-axis along x.')
  halfWidth!: number;

  @Field(() => Float, 'Its half-axis along y.')
  halfHeight!: number;
}

@InputType({ description: 'The ring between two circles about the origin.' })
class AnnulusInput {
  @Field(() => Float, "The hole's radius.")
  innerRadius!: number;

  @Field(() => Float, "The rim's radius.")
  outerRadius!: number;
}

@InputType({ description: 'A regular polygon about the origin, with a corner on the x axis.' })
class RegularInput {
  @Field(() => Int, 'Three or more.')
  corners!: number;

  @Field(() => Float, 'The distance of each corner from the origin.')
  radius!: number;
}

@InputType({ description: 'A ball about the origin.' })
class BallInput {
  @Field(() => Float, 'Its radius.')
  radius!: number;

  @OptionalField(() => Int, 'Up to 8. By default 3, or as many as the domain has that it is an area of.')
  dimensions?: number;
}

@InputType({ description: 'A box with a corner at the origin.' })
class BoxInput {
  @Field(() => Float, 'Its extent along x.')
  width!: number;

  @Field(() => Float, 'Its extent along y.')
  height!: number;

  @Field(() => Float, 'Its extent along z.')
  depth!: number;

  @OptionalField(() => [Float], 'Its extent along each further axis, up to 8 in all.')
  further?: number[];
}

@InputType({ description: 'A place to cover.' })
class PointInput implements problem.PointInput {
  @Field(() => [Float], '`[x, y]`, `[x, y, z, …]` up to 8 dimensions, or `[lon, lat]`.')
  position!: number[];

  @OptionalField(() => Float, 'How much it counts: 0 or more, and by default 1.')
  weight?: number;

  @OptionalField(() => String, 'A label.')
  name?: string;
}

@InputType({ description: 'A closed set. Give exactly one shape, text or file.' })
export class DomainInput implements problem.DomainInput {
  @OptionalField(() => String, 'A label. Equal geometry is one domain, which keeps its first name until renamed.')
  name?: string;

  @OptionalField(() => RectangleInput, 'A rectangle.')
  rectangle?: RectangleInput;

  @OptionalField(() => TriangleInput, 'An equilateral triangle.')
  triangle?: TriangleInput;

  @OptionalField(() => DiscInput, 'A disc.')
  disc?: DiscInput;

  @OptionalField(() => EllipseInput, 'An ellipse.')
  ellipse?: EllipseInput;

  @OptionalField(() => AnnulusInput, 'An annulus.')
  annulus?: AnnulusInput;

  @OptionalField(() => RegularInput, 'A regular polygon.')
  regular?: RegularInput;

  @OptionalField(
    () => [[[[Float]]]],
    "Flat `polygons` with arcs: a vertex's third number is the bulge of the edge that leaves it, as in DXF.",
  )
  curved?: number[][][][];

  @OptionalField(() => [[Float]], 'The vertices of one ring, convex or not, in either direction.')
  polygon?: number[][];

  @OptionalField(() => [[[[Float]]]], 'Parts, each an outer ring followed by its holes, as in a GeoJSON MultiPolygon.')
  polygons?: number[][][][];

  @OptionalField(() => BoxInput, 'A box in space.')
  box?: BoxInput;

  @OptionalField(() => BallInput, 'A ball in space.')
  ball?: BallInput;

  @OptionalField(() => [[Float]], 'The vertices of a convex polytope in 3 to 8 dimensions.')
  polytope?: number[][];

  @OptionalField(() => String, 'The content of a GeoJSON, WKT or CSV file with areas, or with lines alone.')
  text?: string;

  @OptionalField(() => FileInput, 'The same as `text`, in any format.')
  file?: FileInput;

  @OptionalField(() => [PointInput], 'Places to cover. For many, `pointsText` is smaller and quicker.')
  points?: PointInput[];

  @OptionalField(() => String, 'The content of a CSV, GeoJSON or WKT file of places to cover.')
  pointsText?: string;

  @OptionalField(() => FileInput, 'The same as `pointsText`, in any format.')
  pointsFile?: FileInput;

  @OptionalField(() => [[[Float]]], 'Paths to cover, each of two or more vertices.')
  lines?: number[][][];

  @OptionalField(
    () => CoordinatesEnum,
    'By default GeoJSON and the files of a GIS are `LON_LAT`, a CSV file is what its header says, and all else is `PLANAR`.',
  )
  coordinates?: problem.Coordinates;

  @OptionalField(() => Boolean, 'Coordinates that no header names are latitude, then longitude. Never so in GeoJSON.')
  latFirst?: boolean;
}
