import { decodeText } from '../formats/decode-text.js';
import * as places from '../formats/read-places.js';
import * as problems from '../formats/read-problem.js';
import type { CircleInput, Coordinates, DomainInput, SiteInput } from '../problem/input.js';

/** A file's text, or its bytes in any usual encoding. */
export type FileContent = string | Uint8Array;

function textOf(content: FileContent): string {
  return content instanceof Uint8Array ? decodeText(content) : content;
}

/** Reads GeoJSON, WKT or CSV into the canonical domain. `coordinates` overrules what the file implies. */
export function readDomain(
  content: FileContent,
  settings: { coordinates?: Coordinates } = {},
): { domain: DomainInput; measure: number; warnings: string[] } {
  const { domain, warnings } = problems.readDomain({ text: textOf(content), coordinates: settings.coordinates });
  return { domain: domain.input, measure: domain.measure, warnings };
}

/** Reads CSV or GeoJSON circles in the coordinates of a domain. */
export function readCircles(content: FileContent, domain: DomainInput): { circles: CircleInput[]; warnings: string[] } {
  return places.readCircles(textOf(content), problems.readDomain(domain).domain);
}

/** Reads CSV or GeoJSON sites in the coordinates of a domain. */
export function readSites(content: FileContent, domain: DomainInput): { sites: SiteInput[]; warnings: string[] } {
  return places.readSites(textOf(content), problems.readDomain(domain).domain);
}
