import type { Command } from 'commander';
import { TABLE_FORMATS } from '../../formats/tables/table.js';
import { TABLE_EXTENSIONS } from '../../formats/tables/write-table.js';
import { writeCurveSvg, writeCurveTable } from '../../formats/write-curve.js';
import type { Result } from '../../problem/result.js';
import { usageError } from '../files.js';
import { addFormatFlags, type FormatFlags, formatOf } from '../format-flags.js';
import { jsonText, WRITERS, type Writers } from '../output.js';
import { addDomainAndParameterFlags, addSearchFlags } from '../problem-flags.js';
import { addRunFlags, runSearch, type RunFlags } from '../run-search.js';
import { curveSummaryOf } from '../summary.js';

export function register(program: Command): void {
  const command = program.command('curve').description('find the most coverage for 1, 2, … circles, each with a bound');
  addFormatFlags(addRunFlags(addSearchFlags(addDomainAndParameterFlags(command))))
    .addHelpText(
      'after',
      '\nA .json file has every plan with its proof, .csv, .md, .tex and .svg have the curve, and .geojson, .gpkg and .kml have the last plan.' +
        '\n\nExample:\n  kcover curve --points households.csv --radii 2km --circles 20 --out curve.svg',
    )
    .action((flags: RunFlags & FormatFlags) => {
      if (flags.share !== undefined)
        throw usageError('--share asks for one plan, and a curve has many. Use kcover solve for it.');
      const writers: Writers = { ...WRITERS, '.svg': writeCurveSvg };
      for (const each of TABLE_FORMATS)
        writers[`.${TABLE_EXTENSIONS[each]}`] = (result) => writeCurveTable(result, each);
      const format = formatOf(flags);
      const summary = format ? (result: Result) => writeCurveTable(result, format).trimEnd() : curveSummaryOf;
      return runSearch(flags, { asked: { curve: true }, writers, json: pointsText, summary });
    });
}

function pointsText({ curve }: Result): string {
  return jsonText({ points: curve!.points.map((point) => ({ ...point, certificate: undefined })) });
}
