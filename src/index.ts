// The library. Every name here must keep working in later releases, and none loads database or server code.

export { writeCsv } from './formats/write-csv.js';
export { writeGeoJson } from './formats/write-geojson.js';
export { writeHtml } from './formats/write-html.js';
export { writeSvg } from './formats/write-svg.js';
export { solvability, writeModel, type GridOptions, type ModelOptions } from './library/grid.js';
export { writeGeoPackage, writeKml } from './library/plans.js';
export { readCircles, readDomain, readFiles, readPoints, readSites, type FileContent } from './library/readers.js';
export { solve, type Progress, type SolveControls } from './library/solve.js';
export { checkCircles, verify } from './library/verify.js';
export { InputError, type UserError } from './problem/input-error.js';

export type { Certificate } from './problem/certificate.js';
export type { GridReport } from './problem/grid-report.js';
export type {
  CircleInput,
  DomainInput,
  FileInput,
  FilesSource,
  KindInput,
  OptionsInput,
  ParametersInput,
  PointInput,
  ProblemInput,
  RequestInput,
  SeparationInput,
  SiteInput,
  ZoneInput,
} from './problem/input.js';
export type { Bound, Circle, CurvePoint, Outcome, PlanCoverage, Result, Solution } from './problem/result.js';
export type { Solvability } from './solver/engines/grid/solvability.js';
export type { CirclesInput, CirclesReport } from './verifier/report-circles.js';
export type { Verification } from './verifier/verify-result.js';
