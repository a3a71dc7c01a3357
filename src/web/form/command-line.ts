import { splitTags } from '../text/labels.js';
import {
  filledRows,
  linesOf,
  optionNamesOf,
  SHAPES,
  splitList,
  splitSparseList,
  type Draft,
  type OptionName,
  type TextFile,
} from './draft.js';

const LINE_WIDTH = 76;
const POLYGON_FILE = 'drawn-polygon.csv';

/** A flag with its value; true for a flag that takes none; nothing for one that is left out. */
type Flag = [name: string, value: string | boolean | null];

/** One word of a POSIX shell, whatever it holds. */
export function shellWord(text: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** The command that asks the same of the archive at `server`, run where the form's files are. */
export function commandLine(draft: Draft, server: string): string {
  const flags: Flag[] = [
    ...domainFlags(draft),
    ...parameterFlags(draft),
    ...optionNamesOf(draft).map((name) => optionFlag(name, draft[name].trim())),
    ...splitTags(draft.tags).map((tag): Flag => ['--tag', tag]),
    ['--server', server],
  ];
  const lines = ['kcover solve'];
  for (const [name, value] of flags) {
    if (!value) continue;
    const words = value === true ? name : `${name} ${shellWord(value)}`;
    if (lines.at(-1)!.length + words.length < LINE_WIDTH) lines[lines.length - 1] += ` ${words}`;
    else lines.push(`  ${words}`);
  }
  const command = lines.join(' \\\n');
  if (draft.shape !== 'polygon') return command;
  const rows = linesOf(draft.vertices).map((line) => shellWord(listOf(line)));
  return `printf '%s\\n' x,y ${rows.join(' ')} > ${POLYGON_FILE}\n${command}`;
}

function listOf(text: string): string {
  return splitList(text).join(',').replace(/\s/g, '');
}

/** With its folder, so that a name is never taken for a flag or a built-in shape. */
function pathOf(file: TextFile | null): string | null {
  return file && `./${file.name}`;
}

function domainFlags(draft: Draft): Flag[] {
  const { shape } = draft;
  const name: Flag = ['--name', draft.name.trim()];
  if (shape === 'polygon') return [['--domain', POLYGON_FILE], name];
  if (shape === 'file') {
    return [
      ['--domain', pathOf(draft.file)],
      ['--planar', draft.coordinates === 'PLANAR'],
      ['--lonlat', draft.coordinates === 'LON_LAT'],
      name,
    ];
  }
  const { shorthand, sizes } = SHAPES[shape];
  return [['--domain', `${shorthand}:${sizes.map((size) => draft[size].trim()).join('x')}`], name];
}

function parameterFlags(draft: Draft): Flag[] {
  return [
    ['--radii', listOf(draft.radii)],
    ['-k', draft.k.trim()],
    ...(['prices', 'limits'] as const).map((name): Flag => [`--${name}`, splitSparseList(draft[name]).join(',')]),
    ...(['counts', 'separation'] as const).map((name): Flag => [`--${name}`, listOf(draft[name])]),
    ...filledRows(draft.separations).map(({ radii, distance }): Flag => [
      '--separations',
      `${listOf(radii)}=${listOf(distance)}`,
    ]),
    ...filledRows(draft.zones).map(({ k, point, area }): Flag => [
      '--zone',
      k.trim() + (area ? `:${pathOf(area)}` : `@${listOf(point)}`),
    ]),
    ['--centers', draft.centers.toLowerCase()],
    ...(['existing', 'sites', 'forbidden'] as const).map((name): Flag => [`--${name}`, pathOf(draft[name])]),
  ];
}

function optionFlag(name: OptionName, text: string): Flag {
  if (name === 'fresh') return ['--fresh', text !== ''];
  if (name === 'steps') return [splitList(text).length === 1 ? '--step' : '--steps', listOf(text)];
  return [`--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`, text.toLowerCase()];
}
