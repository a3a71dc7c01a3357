// What users write, in JSON, GraphQL and the library alike. Null counts as absent on the way in.

export type Coordinates = 'PLANAR' | 'LON_LAT';
export type Centers = 'DOMAIN' | 'ANYWHERE';
export type Method = 'AUTO' | 'GRID';
export type Goal = 'BOTH' | 'COVERING' | 'BOUND';
export type GridModel = 'P2' | 'P3' | 'P4' | 'P5';
export type GridKind = 'RECTANGULAR' | 'OBLIQUE';

/** A file in any format that kcover reads, and what to take from it. It has exactly one of `text` and `bytes`. */
export interface FileInput {
  text?: string;
  /** A string is Base64, here and in the sidecars. */
  bytes?: Uint8Array | string;
  /** The sidecars of a loose Shapefile, whose .shp is `bytes`. */
  shx?: Uint8Array | string;
  dbf?: Uint8Array | string;
  prj?: Uint8Array | string;
  cpg?: Uint8Array | string;
  /** The layer, folder or sheet. `*` joins all that suit. */
  layer?: string;
  /** Only the features with these values. Those for one column are alternatives. */
  where?: { column: string; value: string }[];
  /** The columns to read, where their names do not say so. A site's radius is the largest that it takes. */
  columns?: { weight?: string; price?: string; radius?: string; name?: string };
  /** Its system if it names none, as in `EPSG:27700`. */
  crs?: string;
}

/** What the files of a request said beyond the problem, kept for the files that are written. */
export interface FilesSource {
  /** The domain's system, unless that is WGS 84: a code such as `EPSG:27700`, or well-known text. */
  crs?: string;
  sites?: SiteTable;
}

/** The attributes of sites. */
export interface SiteTable {
  columns: string[];
  rows: { center: number[]; values: (string | number | boolean | null)[] }[];
}

/** Exactly one shape. */
export interface DomainInput {
  name?: string;
  /** A corner at the origin. */
  rectangle?: { width: number; height: number };
  /** Equilateral, its base along the x axis from the origin. */
  triangle?: { side: number };
  /** About the origin. */
  disc?: { radius: number };
  /** About the origin, by its half-axes along x and y. */
  ellipse?: { halfWidth: number; halfHeight: number };
  /** About the origin. */
  annulus?: { innerRadius: number; outerRadius: number };
  /** A regular polygon about the origin, by its circumradius, with a corner on the x axis. */
  regular?: { corners: number; radius: number };
  /** Flat `polygons` with arcs. A vertex's third number is the bulge of the edge that leaves it, as in DXF. */
  curved?: number[][][][];
  /** The vertices of one ring. */
  polygon?: number[][];
  /** Parts, each an outer ring followed by its holes, as in a GeoJSON MultiPolygon. */
  polygons?: number[][][][];
  /** A corner at the origin. `further` has its extent along each axis past the third. */
  box?: { width: number; height: number; depth: number; further?: number[] };
  /** About the origin; in three dimensions, or in those of the domain that it is an area of, unless it says otherwise. */
  ball?: { radius: number; dimensions?: number };
  /** The vertices of a convex polytope, in three to eight dimensions. */
  polytope?: number[][];
  /** The content of a GeoJSON, WKT or CSV file with areas, or with lines alone. */
  text?: string;
  /** The same in any format. */
  file?: FileInput;
  /** Places to cover, each with two to eight coordinates. */
  points?: PointInput[];
  /** The same as the content of a CSV, GeoJSON or WKT file. */
  pointsText?: string;
  pointsFile?: FileInput;
  /** Paths to cover, each a list of two or more vertices. */
  lines?: number[][][];
  coordinates?: Coordinates;
  /** Its coordinates are latitude, then longitude, unless a header or GeoJSON says which is which. */
  latFirst?: boolean;
}

export interface PointInput {
  position: number[];
  /** 0 or more; by default 1. */
  weight?: number;
  name?: string;
}

export interface KindInput {
  radius: number;
  price?: number;
  /** The most circles of this radius that may be used. */
  limit?: number;
}

export interface SeparationInput {
  /** The two radii whose centers must keep apart. */
  radii: number[];
  distance: number;
}

export interface CircleInput {
  center: number[];
  radius: number;
  name?: string;
}

/** An area or a point of the domain that needs a higher k than the rest. */
export interface ZoneInput {
  area?: DomainInput;
  point?: number[];
  k: number;
}

export interface SiteInput {
  center: number[];
  name?: string;
  /** Paid for each circle placed here, on top of its kind's price. */
  price?: number;
  /** No larger circle may stand here. */
  maxRadius?: number;
}

export interface ParametersInput {
  /** Short for `kinds` with no price or limit. */
  radii?: number[];
  kinds?: KindInput[];
  k?: number;
  /** The least distance between any two new centers. */
  separation?: number;
  /** The same for the pairs of the radii named. Where both apply, the larger distance holds. */
  separations?: SeparationInput[];
  zones?: ZoneInput[];
  centers?: Centers;
  /** Circles that are already there and cost nothing. */
  existing?: CircleInput[];
  /** More of them, as the content of a CSV or GeoJSON file. */
  existingText?: string;
  /** In place of `existingText`, in any format. */
  existingFile?: FileInput;
  /** The only places where a center may go, in the domain or not. */
  sites?: SiteInput[];
  /** More of them, as the content of a CSV, GeoJSON or WKT file. */
  sitesText?: string;
  /** In place of `sitesText`, in any format. */
  sitesFile?: FileInput;
  /** Areas whose interior takes no center. */
  forbidden?: DomainInput[];
  /** The area in which centers must lie, in place of the domain. */
  within?: DomainInput;
  /** Asks for the most coverage with at most this many new circles. */
  circles?: number;
  /** Asks for the most coverage at this cost at most. It may stand beside `circles`. */
  budget?: number;
  /** Asks for the least cost of covering this share of the domain: above 0, and at most 1. */
  share?: number;
  /** As a domain's, for the files among these fields. By default it is the domain's. */
  latFirst?: boolean;
}

export interface OptionsInput {
  method?: Method;
  goal?: Goal;
  /** Seconds. */
  timeLimit?: number;
  /** Counted work, roughly seconds of one core. The same seed then gives the same answer. */
  workLimit?: number;
  seed?: number;
  fresh?: boolean;
  threads?: number;
  model?: GridModel;
  grid?: GridKind;
  step?: number;
  /** Falling grid steps, each seeded by the last. */
  steps?: number[];
}

export interface ProblemInput {
  domain: DomainInput;
  parameters: ParametersInput;
}

export interface RequestInput extends ProblemInput {
  options?: OptionsInput;
  /** Asks the inverse question: the smallest scale of the radii at which this many circles of each, as listed, cover. */
  counts?: number[];
  /** Asks for the most coverage with each number of circles from 1 to `parameters.circles`. */
  curve?: boolean;
  /** That of an earlier result, for as much as this request's own files do not say. */
  source?: FilesSource;
}
