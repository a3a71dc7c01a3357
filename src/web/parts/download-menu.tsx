import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { fromBase64 } from '../../formats/base64.js';
import type { Result } from '../../problem/result.js';
import { untilRecovery } from '../client/heartbeat.js';
import { request } from '../client/request.js';
import { FileDocument, type FileFormat } from '../generated/operations.js';
import { spaceNameOf, type LabelledProblem } from '../text/labels.js';
import { Icon } from '../ui/icon.js';
import { Menu } from '../ui/menu.js';
import { ActionError } from '../ui/states.js';
import { fileStemOf, saveFile } from './save-file.js';

interface Choice {
  name: string;
  hint: string;
  format: FileFormat;
  outlines?: boolean;
}

const CHOICES: Choice[] = [
  { name: 'JSON', hint: 'for kcover verify', format: 'JSON' },
  { name: 'Report', hint: 'HTML, to print or pass on', format: 'HTML' },
  { name: 'SVG', hint: 'the picture', format: 'SVG' },
  { name: 'CSV', hint: 'a center a row', format: 'CSV' },
  { name: 'GeoJSON', hint: 'centers', format: 'GEOJSON' },
  { name: 'GeoJSON', hint: 'with outlines', format: 'GEOJSON', outlines: true },
  { name: 'GeoJSON', hint: 'what is left uncovered', format: 'GAPS' },
  { name: 'GeoPackage', hint: 'for a GIS, in the domain’s system', format: 'GPKG' },
  { name: 'KML', hint: 'for Google Earth', format: 'KML' },
];

interface Props {
  of: LabelledProblem & { id: string };
  /** Of a curve, as `pickedFrom` gives it. */
  result: Result;
  label?: string;
}

/** Of a run or a comparison. With no covering there is only the document, which holds the problem and any proof. */
export function DownloadMenu({ of, result, label = 'Download' }: Props): ReactNode {
  const { curve, parameters } = result;
  const circles = curve && parameters.circles !== curve.points.length ? parameters.circles : undefined;
  const download = useMutation({
    async mutationFn({ format, outlines }: Choice) {
      const { node } = await request(
        FileDocument,
        { id: of.id, format, outlines, circles },
        { signal: untilRecovery() },
      );
      const text = node?.__typename === 'Run' ? node.runFile : node?.__typename === 'Comparison' && node.problemFile;
      if (!text) throw new Error('There is no result to download yet.');
      const ending = format === 'GAPS' ? '_gaps.geojson' : `${outlines ? '_outlines' : ''}.${format.toLowerCase()}`;
      saveFile(fileStemOf(of) + (circles ? `_${circles}` : '') + ending, format === 'GPKG' ? fromBase64(text)! : text);
    },
  });
  const isFlat = of.domain.dimension === 2;
  const suits: Partial<Record<FileFormat, boolean>> = {
    GAPS: result.solution?.covers === 'PART',
    GEOJSON: isFlat,
    GPKG: isFlat,
    KML: spaceNameOf(of.domain) === 'globe' || (isFlat && result.source?.crs !== undefined),
  };
  const choices = CHOICES.filter(
    ({ format }) =>
      format === 'JSON' || format === 'HTML' || (result.solution?.circles.length && (suits[format] ?? true)),
  );
  return (
    <>
      <Menu
        label={
          <>
            <Icon name="download" /> {label}
          </>
        }
        items={choices.map((choice) => ({ ...choice, choose: () => download.mutate(choice) }))}
      />
      <ActionError of={download} />
    </>
  );
}
