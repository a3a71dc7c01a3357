// ESLint rules on the shape of the import graph. They count imports of types, and dynamic ones.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import typescript from 'typescript';

const known = new Map();

/** The source files that a text imports, each with the position of its import. */
function importsIn(file, text) {
  return typescript.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    const stem = resolve(dirname(file), fileName).replace(/\.js$/, '');
    const target = fileName.startsWith('.') && [`${stem}.ts`, `${stem}.tsx`].find(existsSync);
    return target && !target.includes(`${sep}generated${sep}`) ? { target, pos } : [];
  });
}

function importsOf(file) {
  const { mtimeMs } = statSync(file);
  if (known.get(file)?.mtimeMs !== mtimeMs)
    known.set(file, { mtimeMs, imports: importsIn(file, readFileSync(file, 'utf8')) });
  return known.get(file).imports;
}

/** A chain of imports from one file to another, or null. */
function chainOf(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return null;
  seen.add(from);
  for (const { target } of importsOf(from)) {
    const chain = chainOf(target, to, seen);
    if (chain) return [from, ...chain];
  }
  return null;
}

/** `judgeFor` gets the file and the options, and returns what gives the complaint about one import, if any. */
function importRule(judgeFor) {
  return {
    meta: { schema: false },
    create: (context) => ({
      Program() {
        const { filename, sourceCode, options, cwd } = context;
        const judge = judgeFor(filename, options[0], (file) => relative(cwd, file).replaceAll(sep, '/'));
        for (const { target, pos } of importsIn(filename, sourceCode.text)) {
          const message = judge(target);
          if (message) context.report({ loc: sourceCode.getLocFromIndex(pos), message });
        }
      },
    }),
  };
}

/** `floors` are folders of `root`, lowest first, and all else lies above them. `a/*` is folders that stay apart. */
const floors = importRule((file, { root, floors }, pathOf) => {
  const placeOf = (path) => {
    const matches = floors.map((floor) => pathOf(path).match(`^${root}/${floor.replace('*', '[^/]+')}/`));
    const level = matches.findIndex(Boolean);
    return level < 0 ? { level: floors.length, folder: root } : { level, folder: matches[level][0] };
  };
  return (target) => {
    if (![file, target].every((path) => pathOf(path).startsWith(`${root}/`))) return null;
    const [own, other] = [file, target].map(placeOf);
    const allowed = other.level < own.level || other.folder === own.folder;
    return allowed ? null : `${own.folder} may import only from the floors below it.`;
  };
});

const noRings = importRule((file, { except }, pathOf) => {
  const seen = new Set();
  return (target) => {
    if ([file, target].every((path) => pathOf(path).startsWith(except))) return null;
    const ring = chainOf(target, file, seen);
    return ring && `A ring of imports: ${ring.map(pathOf).join(' → ')}.`;
  };
});

export default { rules: { floors, 'no-rings': noRings } };
