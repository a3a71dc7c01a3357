import { InputType } from 'type-graphql';
import type * as problem from '../../problem/input.js';
import { Field, OptionalField } from '../fields.js';
import { Bytes } from '../scalars.js';

@InputType({ description: 'A value that features must have. Those for one column are alternatives.' })
class FeatureFilter {
  @Field(() => String, 'The column or property.')
  column!: string;

  @Field(() => String, 'Its value.')
  value!: string;
}

@InputType({ description: 'The columns to read, where their names do not say so.' })
class ColumnsInput {
  @OptionalField(() => String, "A point's weight.")
  weight?: string;

  @OptionalField(() => String, "A site's price.")
  price?: string;

  @OptionalField(() => String, "A circle's radius, or the largest that a site takes.")
  radius?: string;

  @OptionalField(() => String, 'A label.')
  name?: string;
}

@InputType({
  description:
    'GeoJSON, WKT, CSV, a Shapefile, a GeoPackage, KML, KMZ, GPX, TopoJSON or an Excel workbook. Give `text` or `bytes`.',
})
export class FileInput implements problem.FileInput {
  @OptionalField(() => String, 'Its content.')
  text?: string;

  @OptionalField(() => Bytes, 'The same in any format. Of a loose Shapefile, that of the .shp.')
  bytes?: string | Uint8Array;

  @OptionalField(() => Bytes, "A loose Shapefile's index.")
  shx?: string | Uint8Array;

  @OptionalField(() => Bytes, "A loose Shapefile's table.")
  dbf?: string | Uint8Array;

  @OptionalField(() => Bytes, "A loose Shapefile's coordinate system.")
  prj?: string | Uint8Array;

  @OptionalField(() => Bytes, "A loose Shapefile's encoding.")
  cpg?: string | Uint8Array;

  @OptionalField(() => String, 'The layer, folder or sheet, where several suit. `*` joins them.')
  layer?: string;

  @OptionalField(() => [FeatureFilter], 'Only the features with these values.')
  where?: FeatureFilter[];

  @OptionalField(() => ColumnsInput, 'Which column is which.')
  columns?: ColumnsInput;

  @OptionalField(() => String, 'Its coordinate system if it names none, as in `EPSG:27700`.')
  crs?: string;
}
