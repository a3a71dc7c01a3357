import { outlineOf } from '../../archive/outline.js';
import { loadingOnDemand } from '../../formats/on-demand.js';
import { readDomain, readProblem } from '../../formats/read-problem.js';
import { writeCsv } from '../../formats/write-csv.js';
import { writeGeoJson } from '../../formats/write-geojson.js';
import { writeHtml } from '../../formats/write-html.js';
import { writeSvg } from '../../formats/write-svg.js';
import { spaceOf } from '../../geometry/space.js';
import type { DomainInput, ParametersInput } from '../../problem/input.js';
import type { Result } from '../../problem/result.js';
import type { FileFormat } from '../enums.js';
import { drawThumbnail } from '../thumbnails/draw-thumbnail.js';
import type { Preview } from '../types/preview.js';

export async function preview(input: DomainInput, parameters?: ParametersInput | null): Promise<Preview> {
  const read = await loadingOnDemand(() =>
    parameters ? readProblem({ domain: input, parameters }) : readDomain(input),
  );
  const domain = 'problem' in read ? read.problem.domain : read.domain;
  return {
    domain: domain.input,
    parameters: 'problem' in read ? read.problem.parameters.input : null,
    dimension: spaceOf(domain.space).dimension,
    coordinates: domain.space === 'globe' ? 'LON_LAT' : 'PLANAR',
    measure: domain.measure,
    thumbnail: drawThumbnail(outlineOf(domain.input), [], []),
    warnings: read.warnings,
  };
}

export function writeFile(
  result: Result,
  format: Exclude<FileFormat, 'GAPS' | 'GPKG' | 'KML'>,
  outlines: boolean,
): string {
  switch (format) {
    case 'JSON':
      return `${JSON.stringify(result)}\n`;
    case 'GEOJSON':
      return writeGeoJson(result, { outlines });
    case 'CSV':
      return writeCsv(result);
    case 'SVG':
      return writeSvg(result);
    case 'HTML':
      return writeHtml(result, { fileName: 'THIS-FILE.html' });
  }
}
