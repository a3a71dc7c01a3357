import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';
import importRules from './scripts/import-rules.mjs';

// Each folder of src/ and the folders that it may import. docs/architecture.md gives the reasons.
const shared = ['geometry', 'problem', 'formats'];
const layers = {
  geometry: [],
  problem: ['geometry'],
  formats: ['geometry', 'problem'],
  verifier: shared,
  solver: [...shared, 'verifier'],
  library: [...shared, 'verifier', 'solver'],
  archive: [...shared, 'verifier'],
  jobs: [...shared, 'verifier', 'solver', 'archive'],
  service: [...shared, 'verifier', 'solver', 'archive', 'jobs'],
  api: [...shared, 'verifier', 'solver', 'archive', 'jobs', 'service'],
  cli: [...shared, 'verifier', 'solver', 'library', 'archive', 'jobs', 'service', 'api'],
  web: shared,
};

function layerRule([folder, allowed]) {
  const barred = Object.keys(layers).filter((other) => other !== folder && !allowed.includes(other));
  const patterns = [{ regex: `^(\\.\\./)+(${barred.join('|')})/`, message: `src/${folder} may not import it.` }];
  if (folder !== 'solver') patterns.push({ regex: '^highs', message: 'Only src/solver uses HiGHS.' });
  else
    patterns.push({ regex: '/verifier/(?!index\\.js$)', message: "The solver uses the verifier's public face only." });
  if ([...shared, 'web'].includes(folder)) patterns.push({ regex: '^node:', message: 'This code runs in browsers.' });
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

/** The trusted core imports nothing else of this project. `depth` is how far below it a file lies. */
function coreRule(depth) {
  const patterns = [
    { regex: `^(\\.\\./){${depth + 1}}|^node:`, message: 'The trusted core imports only from itself.' },
  ];
  const files = [`src/verifier/core/${'*/'.repeat(depth)}*.ts`];
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

/** The other trusted parts import only from themselves, the core and the part for solids. */
function partialRule(depth) {
  const regex = `^(\\.\\./){${depth + 1}}(?!core/|solid/)|^node:`;
  const patterns = [
    { regex, message: 'This trusted part imports only from itself, the core and the part for solids.' },
  ];
  const files = [`src/verifier/{partial,solid}/${'*/'.repeat(depth)}*.ts`];
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', '.cache', 'coverage', 'src/*/generated'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } },
    rules: { eqeqeq: ['error', 'smart'] },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  Object.entries(layers).map(layerRule),
  [0, 1, 2].map(coreRule),
  [0, 1].map(partialRule),
  {
    files: ['src/**/*.{ts,tsx}'],
    plugins: { imports: importRules },
    rules: {
      'imports/floors': ['error', { root: 'src/solver', floors: ['kernels', 'engine', 'engines/*', 'search'] }],
      'imports/no-rings': ['error', { except: 'src/api/types/' }],
    },
  },
);
