import { Command } from 'commander';
import fc from 'fast-check';
import { buildSchema, parse, validate, valueFromASTUntyped } from 'graphql';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { register } from '../../../src/cli/commands/solve.js';
import { readProblemFlags } from '../../../src/cli/read-problem-flags.js';
import { readRequest } from '../../../src/formats/read-problem.js';
import { commandForFile, commandLine, fitsInFlags } from '../../../src/web/form/command-line.js';
import { FIRST_DRAFT } from '../../../src/web/form/draft.js';
import { graphqlRequest } from '../../../src/web/form/graphql-request.js';
import { readDraft } from '../../../src/web/form/read-draft.js';
import { shellWord } from '../../../src/problem/wording.js';

const ODD_TEXT = `Ann's "field" $HOME \\ * & co`;
const FILES = {
  field: { name: `-Ann's field.json`, text: '{"type":"Polygon","coordinates":[[[8,47],[9,47],[9,48],[8,47]]]}' },
  swapped: { name: 'swapped.csv', text: '47,8\n47,9\n48,9\n' },
  corner: { name: 'corner.wkt', text: 'POLYGON((0 0, 0.3 0, 0.3 0.3, 0 0))' },
  existing: { name: 'existing.csv', text: 'x,y,radius\n0.2,0.2,0.1\n' },
  sites: { name: 'sites.csv', text: 'x,y\n0.4,0.4\n0.9,0.4\n' },
};

const DRAFTS = {
  'the first form': {},
  'a ball by the grid': { shape: 'ball', method: 'GRID', model: 'P5', steps: '0.1', goal: 'COVERING', fresh: 'yes' },
  'a ball of five dimensions': { shape: 'ball', dimensions: '5' },
  'a box of five dimensions': { shape: 'box', moreSides: '1, 0.5' },
  'falling steps': { shape: 'triangle', method: 'GRID', grid: 'OBLIQUE', steps: '0.1 0.05', seed: '-3', threads: '1' },
  'a drawn polygon': { shape: 'polygon', vertices: '-1, 0\n1 0\n\n0, 1.5', counts: '2, 3', workLimit: '2' },
  'a file on the globe': {
    shape: 'file',
    file: FILES.field,
    radii: '10 km',
    separation: '1 km',
    name: ODD_TEXT,
    tags: `a, ${ODD_TEXT}`,
  },
  'lengths in other units': { unit: 'ft', width: '20 yd', height: '40', radii: '15 ft, 3 m', separation: '1 yd' },
  'latitude first': {
    shape: 'file',
    file: FILES.swapped,
    latFirst: 'yes',
    radii: '9.5km',
    zones: [{ k: '2', point: '47.2, 8.8', area: null }],
  },
  'a flat file': { shape: 'file', file: FILES.field, coordinates: 'PLANAR', centers: 'ANYWHERE' },
  'the most of some points': {
    shape: 'points',
    file: FILES.sites,
    question: 'most',
    circles: '2',
    budget: '5',
    share: '1',
  },
  'a share, from within an area': { question: 'share', share: '57.1%', circles: '2', within: FILES.corner },
  'every constraint': {
    prices: '3, 1',
    limits: '2,',
    separations: [{ radii: '0.45, 0.25', distance: '0.1' }],
    zones: [
      { k: '2', point: '0.5, 0.5', area: null },
      { k: '3', point: '', area: FILES.corner },
    ],
    existing: FILES.existing,
    sites: FILES.sites,
    forbidden: FILES.corner,
  },
};

const OPTION_DEFAULTS = { method: 'AUTO', goal: 'BOTH', seed: 1 };
const schema = buildSchema(readFileSync(new URL('../../../schema.graphql', import.meta.url), 'utf8'));
const hasShell = process.platform !== 'win32';
const [home, folder] = [process.cwd(), mkdtempSync(join(tmpdir(), 'kcover-web-'))];

beforeAll(() => {
  for (const { name, text } of Object.values(FILES)) writeFileSync(join(folder, name), text);
  process.chdir(folder);
});

afterAll(() => {
  process.chdir(home);
  rmSync(folder, { recursive: true });
});

/** The words that a real shell hands to kcover. */
function wordsOf(script) {
  return execFileSync('sh', ['-c', `kcover() { printf '%s\\0' "$@"; }\n${script}`], { encoding: 'utf8' })
    .split('\0')
    .slice(0, -1);
}

function flagsOf(command) {
  const program = new Command().exitOverride();
  register(program);
  const solve = program.commands[0].action(() => {});
  program.parse(wordsOf(command), { from: 'user' });
  return solve.opts();
}

function meaningOf({ domain, parameters, options, counts }) {
  const request = readRequest({ domain, parameters, options, counts });
  return [request.problem.domain.shape, request.problem.parameters.input, request.options, request.question];
}

describe.each(Object.entries(DRAFTS))('%s', (_, changes) => {
  const draft = { ...FIRST_DRAFT, ...changes };
  const { input, errors, problem } = readDraft(draft);

  test('is a valid mutation with the same input', () => {
    expect(errors).toEqual({});
    const document = parse(graphqlRequest(input));
    expect(validate(schema, document)).toEqual([]);
    expect(valueFromASTUntyped(document.definitions[0].selectionSet.selections[0].arguments[0].value)).toEqual(input);
  });

  test.skipIf(!hasShell)('is a command that asks the same', async () => {
    const flags = flagsOf(
      commandLine(input, { server: 'http://127.0.0.1:4000', onGlobe: problem.domain.space === 'globe', files: draft }),
    );
    const asked = await readProblemFlags(flags);
    expect(meaningOf(asked)).toEqual(meaningOf(input));
    expect(flags.tag ?? []).toEqual(input.tags ?? []);
    if (draft.name) expect(asked.domain.name).toBe(draft.name);
  });

  test.skipIf(!hasShell)(
    'is asked again by the command of its run, which has only what the archive keeps',
    async () => {
      const stored = {
        domain: problem.domain.input,
        parameters: problem.parameters.input,
        options: { ...OPTION_DEFAULTS, ...input.options },
        counts: input.counts,
      };
      writeFileSync('request.json', JSON.stringify(stored));
      const server = 'http://127.0.0.1:4000';
      const command = fitsInFlags(stored)
        ? commandLine(stored, { server, onGlobe: false })
        : commandForFile('request.json', [], server);
      expect(meaningOf(await readProblemFlags(flagsOf(command)))).toEqual(meaningOf(input));
    },
  );
});

test.skipIf(!hasShell)('any text stays one word of the shell', () => {
  const texts = fc.sample(fc.string({ unit: fc.constantFrom(...`a1 '"\\$*?~#=-\né`) }), { seed: 1, numRuns: 300 });
  expect(wordsOf(`kcover ${texts.map(shellWord).join(' ')}`)).toEqual(texts);
});
