import { decodeText } from '../formats/decode-text.js';
import { loadingOnDemand } from '../formats/on-demand.js';
import * as places from '../formats/read-places.js';
import * as problems from '../formats/read-problem.js';
import type {
  CircleInput,
  Coordinates,
  DomainInput,
  FileInput,
  FilesSource,
  ParametersInput,
  SiteInput,
} from '../problem/input.js';

/** A file's text, or its bytes in any usual encoding. */
export type FileContent = string | Uint8Array;

function textOf(content: FileContent): string {
  return content instanceof Uint8Array ? decodeText(content) : content;
}

/**
 * Reads files in any format and system into plain input, which the synchronous functions take. `solve` does this itself.
 * The parameters need no radii, and `circles` are those of `circlesFile`.
 */
export async function readFiles(input: {
  domain: DomainInput;
  parameters?: ParametersInput;
  circlesFile?: FileInput;
}): Promise<{
  domain: DomainInput;
  measure: number;
  parameters: ParametersInput;
  circles: CircleInput[];
  source?: FilesSource;
  warnings: string[];
}> {
  const { problem, constrained, ...rest } = await loadingOnDemand(() =>
    problems.readOwnCircles({ ...input, circles: [] }),
  );
  const parameters = { ...problem.parameters.input };
  if (!constrained) delete parameters.radii;
  return { domain: problem.domain.input, measure: problem.domain.measure, parameters, ...rest };
}

/** Reads GeoJSON, WKT or CSV into the canonical domain. `coordinates` overrules what the file implies. */
export function readDomain(
  content: FileContent,
  settings: { coordinates?: Coordinates; latFirst?: boolean } = {},
): { domain: DomainInput; measure: number; warnings: string[] } {
  const { coordinates, latFirst } = settings;
  const { domain, warnings } = problems.readDomain({ text: textOf(content), coordinates, latFirst });
  return { domain: domain.input, measure: domain.measure, warnings };
}

/** The same for a file of points to cover, whose measure is their weight. */
export function readPoints(
  content: FileContent,
  { coordinates, latFirst }: { coordinates?: Coordinates; latFirst?: boolean } = {},
): { domain: DomainInput; measure: number; warnings: string[] } {
  const { domain, warnings } = problems.readDomain({ pointsText: textOf(content), coordinates, latFirst });
  return { domain: domain.input, measure: domain.measure, warnings };
}

/** Reads CSV or GeoJSON circles in the coordinates of a domain. */
export function readCircles(
  content: FileContent,
  domain: DomainInput,
  { latFirst }: { latFirst?: boolean } = {},
): { circles: CircleInput[]; warnings: string[] } {
  return places.readCircles(textOf(content), problems.readDomain(domain).domain, { latFirst });
}

/** Reads CSV or GeoJSON sites in the coordinates of a domain. */
export function readSites(
  content: FileContent,
  domain: DomainInput,
  { latFirst }: { latFirst?: boolean } = {},
): { sites: SiteInput[]; warnings: string[] } {
  const { sites, warnings } = places.readSites(textOf(content), problems.readDomain(domain).domain, { latFirst });
  return { sites, warnings };
}
