import { writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import type { Command } from 'commander';
import { decodeText } from '../../formats/decode-text.js';
import { loadingOnDemand } from '../../formats/on-demand.js';
import { checkPlanFormat, type Plan, planFormatOf, writePlan } from '../../formats/plan.js';
import { readOwnCircles } from '../../formats/read-problem.js';
import { jsonHeldIn } from '../../formats/report/held-result.js';
import { isUnaltered } from '../../formats/write-html.js';
import { hasInterior } from '../../geometry/shapes/geometry-of.js';
import { measureText, nounOf, readingText } from '../../problem/domain-text.js';
import type { Problem } from '../../problem/problem.js';
import type { Result } from '../../problem/result.js';
import { counted, figure, place } from '../../problem/wording.js';
import { planOfResult, reportCircles, type CirclesReport } from '../../verifier/report-circles.js';
import { verifyResult } from '../../verifier/verify-result.js';
import { FileNames } from '../file-names.js';
import { checkWritable, parseJson, readBytes, reasonOf, replaceableFile, replaceFile, usageError } from '../files.js';
import { jsonText } from '../output.js';
import { addDomainAndParameterFlags, type ProblemFlags } from '../problem-flags.js';
import { coveredText, percent } from '../progress.js';
import { fileFor } from '../read-file.js';
import { readFlags } from '../read-problem-flags.js';
import { circlesHeading, formatRows } from '../summary.js';

interface Flags extends ProblemFlags {
  json?: boolean;
  out?: string;
}

const MOST_LISTED = 10;
/** A smaller error hides in the share's last digit. */
const SHOWN_ERROR = 1e-4;
const OWN_CIRCLES = 'To check your own circles, say what they should cover: kcover verify FILE --domain D -k K.';

export function register(program: Command): void {
  const command = program
    .command('verify')
    .description('recheck a result, or find the gaps in your own circles')
    .argument('<file>', 'a result (JSON or a report), or with --domain your own circles; - is standard input');
  addDomainAndParameterFlags(command)
    .option('--json', 'print the verdict as JSON')
    .option(
      '--out <file>',
      'write what is left uncovered to a .geojson file, or with the circles to a .gpkg or .kml file',
    )
    .addHelpText(
      'after',
      '\nExamples:\n  kcover verify result.json\n  kcover verify stations.csv --domain city.geojson -k 2 --out gaps.geojson',
    )
    .action(async (path: string, flags: Flags) => {
      if (flags.out !== undefined) await checkOut(flags.out);
      const ownCircles = (flags.domain ?? flags.request ?? flags.points) !== undefined;
      const accepted = await (ownCircles ? verifyOwnCircles : verifyResultFile)(path, flags);
      if (!accepted) process.exitCode = 1;
    });
}

async function checkOut(path: string): Promise<void> {
  if (extname(path).toLowerCase() !== '.geojson' && !planFormatOf(path))
    throw usageError(
      `--out writes the gaps for a GIS, so ${JSON.stringify(path)} must end in .geojson, .gpkg or .kml.`,
    );
  await checkWritable(path, '--out');
}

async function saveGaps(path: string, plan: Plan): Promise<void> {
  const [file, content] = [await replaceableFile(path), await writePlan(plan, planFormatOf(path) ?? 'GAPS')];
  await (file ? replaceFile(file, content) : writeFile(path, content)).catch((error) => {
    throw usageError(`--out: cannot write ${JSON.stringify(path)}, as ${reasonOf(error)}.`);
  });
}

async function verifyResultFile(path: string, { json, out, ...others }: Flags): Promise<boolean> {
  const text = decodeText(await readBytes(path, 'verify'));
  if (Object.keys(others).length > 0)
    throw usageError(`A result holds its own problem, so it takes no --${Object.keys(others)[0]}. ${OWN_CIRCLES}`);
  const isReport = jsonHeldIn(text) !== text;
  if (!isReport && !text.trimStart().startsWith('{'))
    throw usageError(`${JSON.stringify(path)} is not a result, which is JSON. ${OWN_CIRCLES}`);
  const document = parseJson(text, path, 'verify') as object;
  if ('type' in document && !('format' in document))
    throw usageError(`${JSON.stringify(path)} is GeoJSON, not a result. ${OWN_CIRCLES}`);
  const verdict = verifyResult(document);
  if (isReport && verdict.accepted) {
    if (isUnaltered(text, document as Result)) verdict.checked.push('The page shows that result.');
    else verdict.unchecked.push('The page differs from what this release writes for the result that it holds.');
  }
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
  if (out && verdict.accepted) await saveGaps(out, planOfResult(document as Result));
  else if (out) console.error(`${JSON.stringify(out)} was not written, as the result is refused.`);
  return verdict.accepted;
}

async function verifyOwnCircles(path: string, flags: Flags): Promise<boolean> {
  const files = new FileNames(flags, path);
  if (flags.out) await files.checkApart([flags.out]);
  const read = await files.naming(async () => {
    const circles = await fileFor('circles', path, 'verify', flags);
    const { input, domain, warnings } = await readFlags(flags, { radiiNeeded: false });
    const own = await loadingOnDemand(() => readOwnCircles({ ...input, ...circles }, domain));
    return { ...own, warnings: [...warnings, ...own.warnings] };
  });
  files.warn(read.warnings);
  const { problem, circles, source } = read;
  const format = planFormatOf(flags.out ?? '');
  if (format) await checkPlanFormat(format, problem.domain, source?.crs);
  const found = reportCircles(read, flags.out !== undefined);
  // The geometry is in the file.
  const report = { ...found, gaps: found.gaps.map((gap) => ({ ...gap, geometry: undefined })) };
  process.stdout.write(flags.json ? jsonText(report) : `${summaryOf(report, problem, circles.length)}\n`);
  if (flags.out)
    await saveGaps(flags.out, {
      domain: problem.domain,
      circles,
      existing: problem.parameters.existing,
      gaps: found.gaps,
      source,
    });
  return report.accepted;
}

function summaryOf(report: CirclesReport, { domain, parameters }: Problem, count: number): string {
  const { accepted, share, shareError, depths, gaps, violation, density } = report;
  const { k, zones } = parameters;
  const noun = nounOf(domain.input);
  const circleText = ({ name, center, existing }: CirclesReport['contributions'][number]): string =>
    `${name ?? `the ${noun}`} at ${place(center)}${existing ? ', existing' : ''}`;
  const often = zones.length > 0 ? 'as often as it needs' : timesText(k);
  const isPoints = domain.shape.type === 'points';
  const size = (measure: number): string => measureText(domain.input, measure);
  const contributions = report.contributions.toSorted((a, b) => b.measure - a.measure);
  const spare = contributions.filter(({ measure }) => measure === 0).length;
  const last = contributions.at(-1);
  const spared = last && spare === 1 ? circleText(last) : `any one of ${counted(spare, noun)}`;
  return formatRows([
    [accepted ? 'Verified' : 'Refused', `${coveredText(share)} of the domain is covered ${often}.`],
    ['Error', shareError >= SHOWN_ERROR && `The share may be off by up to ${percent(shareError)} of the domain.`],
    ['Domain', readingText(domain.input, domain.measure)],
    [
      circlesHeading(domain.input),
      counted(count, noun) + (hasInterior(domain.shape) ? `, density ${density.toFixed(3)}` : ''),
    ],
    ['Broken', violation?.message],
    [
      'Depth',
      cut(depths, 'deeper', (each) => `${coveredText(each.share)} (${size(each.measure)}) ${timesText(each.depth)}`),
    ],
    [
      'Alone',
      cut(contributions.slice(0, contributions.length - spare), 'smaller', (each) => {
        return `${coveredText(each.share)} (${size(each.measure)}) rests on ${circleText(each)}`;
      }),
    ],
    ['Spare', spare > 0 && `The share would be the same without ${spared}.`],
    [
      'Gaps',
      cut(gaps, 'smaller', ({ point, measure, name }) => {
        return `${measure > 0 || isPoints ? size(measure) : 'a sliver'} ${isPoints ? 'at' : 'around'} ${place(point)}${name ? `, ${name}` : ''}`;
      }),
    ],
  ]);
}

function timesText(depth: number): string {
  return depth === 1 ? 'at least once' : `at least ${depth} times`;
}

function cut<Item>(items: Item[], others: string, lineOf: (item: Item) => string): string[] {
  const rest = items.length - MOST_LISTED;
  const lines = items.slice(0, MOST_LISTED).map(lineOf);
  return rest > 0 ? [...lines, `and ${figure(rest)} ${others} ones, which --json lists`] : lines;
}
