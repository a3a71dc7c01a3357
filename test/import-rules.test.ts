import { ESLint } from 'eslint';
import { expect, it } from 'vitest';

const eslint = new ESLint();

it.each([
  ['kernels/new.ts', '../engine/engine.js', ['imports/floors']],
  ['engines/sites/new.ts', '../large/placement.js', ['imports/floors']],
  ['engines/sites/new.ts', '../../search/plan.js', ['imports/floors']],
  ['engines/sites/new.ts', '../../kernels/highs.js', []],
  ['search/new.ts', '../engines/sites/engine.js', []],
  ['kernels/layout.ts', './scene.js', ['imports/no-rings']],
])('src/solver/%s, importing %s, breaks the rules %j', { timeout: 60_000 }, async (file, target, rules) => {
  for (const text of [`export type * from '${target}';`, `await import('${target}');`]) {
    const [{ messages }] = await eslint.lintText(text, { filePath: `src/solver/${file}` });
    expect(messages.map(({ ruleId }) => ruleId)).toEqual(rules);
  }
});
