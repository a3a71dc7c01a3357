import type { ComparisonOrderField, RunOrderField, Visibility } from '../archive/history/filter.js';
import type { Grouping } from '../archive/history/gap-groups.js';
import type { DomainKind, Facet, HistoryEntry, QuestionName, Role, RunState } from '../archive/records.js';
import type { Centers, Coordinates, Goal, GridKind, GridModel, Method } from '../problem/input.js';
import type { Covers, Evidence, Outcome } from '../problem/result.js';
import { describedEnum } from './fields.js';

export const CoordinatesEnum = describedEnum<Coordinates>('Coordinates', 'What positions mean.', {
  PLANAR: 'Cartesian coordinates, in any one unit of length.',
  LON_LAT: 'Longitude and latitude in degrees on WGS 84. Lengths are metres and circles are geodesic.',
});

export const DomainKindEnum = describedEnum<DomainKind>('DomainKind', 'What is to be covered.', {
  REGION: 'An area or a volume.',
  LINES: 'Paths, measured by their length.',
  POINTS: 'Places, measured by their weight.',
});

export const QuestionEnum = describedEnum<QuestionName>('Question', 'What a problem asks, as its parameters say.', {
  LEAST_COST: 'The cheapest covering of the whole domain.',
  MOST_COVERAGE: 'The most coverage with `circles`, a `budget` or both.',
  LEAST_COST_FOR_SHARE: 'The cheapest circles that cover a `share`.',
});

export const CentersEnum = describedEnum<Centers>('Centers', 'Where centers may go when no sites are listed.', {
  DOMAIN: 'In the domain, its boundary included.',
  ANYWHERE: 'Outside it too.',
});

export const MethodEnum = describedEnum<Method>('Method', 'How a run searches.', {
  AUTO: 'Free centers, certificates and grids together, from the best that is known of the problem.',
  GRID: 'The grid method of Khorkov and Galiev alone.',
});

export const GoalEnum = describedEnum<Goal>('Goal', 'What a run looks for.', {
  BOTH: 'A covering and a bound.',
  COVERING: 'A covering.',
  BOUND: 'A bound.',
});

export const GridModelEnum = describedEnum<GridModel>('GridModel', 'A program of the grid method.', {
  P2: 'Covers the domain, with at most one center on a node.',
  P3: 'Covers the nodes alone, with at most one center on a node.',
  P4: 'Covers the domain, with any number of centers on a node.',
  P5: 'Covers the nodes alone, with any number of centers on a node.',
});

export const GridKindEnum = describedEnum<GridKind>('GridKind', 'How nodes are laid out.', {
  RECTANGULAR: 'At the corners of squares, or in space of cubes.',
  OBLIQUE: 'At the corners of equilateral triangles.',
});

export const RunStateEnum = describedEnum<RunState>('RunState', 'Where a run is in its life.', {
  QUEUED: 'Waiting for a worker.',
  RUNNING: 'A worker is on it. Its answer is the best so far.',
  DONE: 'It closed the gap or reached its limit. Final.',
  FAILED: 'It could not be carried out; `message` says why. Final.',
  CANCELLED: 'Someone stopped it. It keeps the best that it had found. Final.',
});

export const OutcomeEnum = describedEnum<Outcome>(
  'Outcome',
  'What is known of the continuous problem. Where less than all is asked, a plan stands for the covering.',
  {
    OPTIMAL: 'A verified covering meets a bound, to a relative 1e-9.',
    FEASIBLE: 'There is a verified covering, and a cheaper one is not ruled out.',
    INFEASIBLE: 'It is proved that no covering exists.',
    UNKNOWN: 'No covering of the whole domain was found, and none is ruled out.',
  },
);

export const CoversEnum = describedEnum<Covers>('Covers', 'What a solution covers.', {
  DOMAIN: 'Every point, under every constraint, as the verifier has confirmed.',
  PART: 'As much as the question asked for, which is less than all, as the verifier has confirmed.',
  NODES: "Only the nodes of a grid. It has no gap and is never a comparison's best.",
});

export const EvidenceEnum = describedEnum<Evidence>('Evidence', 'What a bound rests on.', {
  CERTIFICATE: 'A proof that the verifier has rechecked with no solver.',
  SOLVER: "HiGHS's word.",
  UNCHECKED: "A solver's word in an archive that was imported without trust. It closes no gap.",
});

export const RoleEnum = describedEnum<Role>('Role', 'What a caller may do. Each role includes those before it.', {
  READER: 'Query, subscribe, download and export.',
  WRITER: 'Start, cancel, edit and hide runs and sweeps; submit solutions; import.',
  ADMIN: 'Manage tokens, and import with trust.',
});

export const VisibilityEnum = describedEnum<Visibility>('Visibility', 'Whether to list what was hidden.', {
  VISIBLE: 'Only what is not hidden.',
  HIDDEN: 'Only what is hidden.',
  ALL: 'Both.',
});

export const DirectionEnum = describedEnum('Direction', 'Which way to sort. Rows that lack the figure come last.', {
  ASC: 'Least or oldest first.',
  DESC: 'Greatest or newest first.',
});

const BY_PARAMETERS = 'Its domain, largest radius, ratio, counts, circles, budget, share, separation and k, as asked.';

export const RunOrderFieldEnum = describedEnum<RunOrderField>('RunOrderField', 'What to sort runs by.', {
  CREATED_AT: 'When it was asked for.',
  PARAMETERS: BY_PARAMETERS,
  DENSITY: "Its solution's density, if that covers a whole region.",
  SHARE: 'The share that its plan covers.',
  DENSITY_GAP: 'Its density gap.',
  RELATIVE_GAP: 'Its relative gap.',
  SECONDS: 'Its solving time.',
});

export const ComparisonOrderFieldEnum = describedEnum<ComparisonOrderField>(
  'ComparisonOrderField',
  'What to sort comparisons by.',
  {
    CREATED_AT: 'When the problem was first posed.',
    PARAMETERS: BY_PARAMETERS,
    UPDATED_AT: 'When its best solution or bound was found.',
    DENSITY: "Its best solution's density, if that covers a whole region.",
    SHARE: 'The share that its best plan covers.',
    DENSITY_GAP: 'Its density gap.',
    RELATIVE_GAP: 'Its relative gap.',
    SECONDS: 'The solving time of all its runs.',
  },
);

const FACETS: Record<Facet, string> = {
  METHOD: "The runs' method.",
  TAG: 'Each of their tags.',
  STEP: 'The finest grid step that they asked for, or `automatic`. For the grid method only.',
  RELEASE: 'The release of kcover that solved them.',
};

export const FacetEnum = describedEnum<Facet>('Facet', "What to group a problem's runs by.", FACETS);

const BY_FACET = 'By a `Facet`, a problem counts once for each of its standings.';

export const GroupingEnum = describedEnum<Grouping>('Grouping', `What to group comparisons by. ${BY_FACET}`, {
  DOMAIN: 'The domain.',
  K: 'The multiplicity k.',
  RADIUS_RATIO: 'The largest radius over the smallest.',
  ...FACETS,
});

export const ImprovedEnum = describedEnum<HistoryEntry['improved']>('Improved', 'Which side of a gap moved.', {
  SOLUTION: 'A cheaper covering was found.',
  BOUND: 'A higher bound was proved.',
});

export const FileFormatEnum = describedEnum('FileFormat', 'A file that a result can be written as.', {
  JSON: 'The result document, which `kcover verify` rechecks.',
  GEOJSON: 'The centers, and on request the outlines, for a GIS.',
  CSV: 'A circle a row.',
  SVG: 'A drawing, shaded by depth of coverage.',
  HTML: 'A report that stands alone, and that `kcover verify` rechecks.',
  GAPS: 'What is left uncovered, as GeoJSON.',
  GPKG: "A GeoPackage of the centers, circles, domain and gaps, in the system of the domain's file. It comes in Base64.",
  KML: 'The same as KML, in WGS 84.',
});
export type FileFormat = keyof typeof FileFormatEnum;

export const ModelFormatEnum = describedEnum('ModelFormat', 'A file format of integer programs.', {
  LP: 'CPLEX LP.',
  MPS: 'Free MPS.',
});

export const ModelProgramEnum = describedEnum('ModelProgram', "One of the grid method's two integer programs.", {
  COVERING: 'Its solutions are coverings.',
  BOUND: 'Its optimum is a bound.',
});
