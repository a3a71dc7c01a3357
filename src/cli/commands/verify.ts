import type { Command } from 'commander';
import { readOwnCircles } from '../../formats/read-problem.js';
import { measureText, readingText } from '../../problem/domain-text.js';
import { counted, figure, place } from '../../problem/wording.js';
import { reportCircles } from '../../verifier/report-circles.js';
import { verifyResult } from '../../verifier/verify-result.js';
import { FileNames } from '../file-names.js';
import { parseJson, readTextFile, usageError } from '../files.js';
import { jsonText } from '../output.js';
import { addDomainAndParameterFlags, type ProblemFlags } from '../problem-flags.js';
import { percent } from '../progress.js';
import { readFlags } from '../read-problem-flags.js';
import { formatRows } from '../summary.js';

interface Flags extends ProblemFlags {
  json?: boolean;
}

const MOST_GAPS = 10;
/** A smaller error hides in the share's last digit. */
const SHOWN_ERROR = 1e-4;
const OWN_CIRCLES = 'To check your own circles, say what they should cover: kcover verify FILE --domain D -k K.';

export function register(program: Command): void {
  const command = program
    .command('verify')
    .description('recheck a result, or find the gaps in your own circles')
    .argument('<file>', 'a result (JSON), or with --domain your own circles (CSV or GeoJSON); - is standard input');
  addDomainAndParameterFlags(command)
    .option('--json', 'print the verdict as JSON')
    .addHelpText(
      'after',
      '\nExamples:\n  kcover verify result.json\n  kcover verify stations.csv --domain city.geojson -k 2',
    )
    .action(async (path: string, flags: Flags) => {
      const text = await readTextFile(path, 'verify');
      const ownCircles = (flags.domain ?? flags.request ?? flags.points) !== undefined;
      const accepted = ownCircles ? await verifyOwnCircles(text, path, flags) : verifyResultFile(text, path, flags);
      if (!accepted) process.exitCode = 1;
    });
}

function verifyResultFile(text: string, path: string, { json, ...others }: Flags): boolean {
  if (Object.keys(others).length > 0)
    throw usageError(`A result holds its own problem, so it takes no --${Object.keys(others)[0]}. ${OWN_CIRCLES}`);
  if (!text.trimStart().startsWith('{'))
    throw usageError(`${JSON.stringify(path)} is not a result, which is JSON. ${OWN_CIRCLES}`);
  const document = parseJson(text, path, 'verify') as object;
  if ('type' in document && !('format' in document))
    throw usageError(`${JSON.stringify(path)} is GeoJSON, not a result. ${OWN_CIRCLES}`);
  const verdict = verifyResult(document);
  if (json) process.stdout.write(jsonText(verdict));
  else if (verdict.accepted)
    console.log(
      formatRows([
        ['Verified', verdict.checked],
        ['Unchecked', verdict.unchecked],
      ]),
    );
  else
    console.log(
      formatRows([
        ['Refused', verdict.message],
        ['Point', verdict.point && JSON.stringify(verdict.point)],
      ]),
    );
  return verdict.accepted;
}

async function verifyOwnCircles(circlesText: string, path: string, flags: Flags): Promise<boolean> {
  const files = new FileNames(flags, path);
  const read = await files.naming(async () => {
    const { input, domain, warnings } = await readFlags(flags, { radiiNeeded: false });
    const own = readOwnCircles({ ...input, circlesText }, domain);
    return { ...own, warnings: [...warnings, ...own.warnings] };
  });
  files.warn(read.warnings);
  const { problem } = read;
  const report = reportCircles(read);
  const { accepted, share, gaps, violation, density } = report;
  const { k, zones } = problem.parameters;
  const often = zones.length > 0 ? 'as often as it needs' : k === 1 ? 'at least once' : `at least ${k} times`;
  const gapLines = gaps
    .slice(0, MOST_GAPS)
    .map(
      ({ point, measure }) =>
        `${measure > 0 ? measureText(problem.domain.input, measure) : 'a sliver'} around ${place(point)}`,
    );
  if (gaps.length > MOST_GAPS) gapLines.push(`and ${figure(gaps.length - MOST_GAPS)} smaller ones, which --json lists`);
  const summary = formatRows([
    [accepted ? 'Verified' : 'Refused', `${percent(share)} of the domain is covered ${often}.`],
    [
      'Error',
      report.shareError >= SHOWN_ERROR && `The share may be off by up to ${percent(report.shareError)} of the domain.`,
    ],
    ['Domain', readingText(problem.domain.input, problem.domain.measure)],
    ['Circles', `${counted(read.circles.length, 'circle')}, density ${density.toFixed(3)}`],
    ['Broken', violation?.message],
    ['Gaps', gapLines],
  ]);
  process.stdout.write(flags.json ? jsonText(report) : `${summary}\n`);
  return accepted;
}
