import type { Command } from 'commander';
import { writeCurveCsv, writeCurveSvg } from '../../formats/write-curve.js';
import type { Result } from '../../problem/result.js';
import { usageError } from '../files.js';
import { jsonText, WRITERS } from '../output.js';
import { addDomainAndParameterFlags, addSearchFlags } from '../problem-flags.js';
import { addRunFlags, runSearch, type RunFlags } from '../run-search.js';
import { curveSummaryOf } from '../summary.js';

export function register(program: Command): void {
  const command = program.command('curve').description('find the most coverage for 1, 2, … circles, each with a bound');
  addRunFlags(addSearchFlags(addDomainAndParameterFlags(command)))
    .addHelpText(
      'after',
      '\nA .json file has every plan with its proof, .csv and .svg have the curve, and .geojson has the last plan.' +
        '\n\nExample:\n  kcover curve --points households.csv --radii 2km --circles 20 --out curve.svg',
    )
    .action((flags: RunFlags) => {
      if (flags.share !== undefined)
        throw usageError('--share asks for one plan, and a curve has many. Use kcover solve for it.');
      const writers = { ...WRITERS, '.csv': writeCurveCsv, '.svg': writeCurveSvg };
      return runSearch(flags, { asked: { curve: true }, writers, json: pointsText, summary: curveSummaryOf });
    });
}

function pointsText({ curve }: Result): string {
  return jsonText({ points: curve!.points.map((point) => ({ ...point, certificate: undefined })) });
}
