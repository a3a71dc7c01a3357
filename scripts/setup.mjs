// Installs what is missing and builds what is stale, so that `npm start` and `npm test` work on a fresh clone.
import { existsSync, readFileSync } from 'node:fs';
import { build } from './build.mjs';
import { fail, run } from './run.mjs';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

function isInstalled() {
  const { dependencies, devDependencies } = readJson('package.json');
  const locked = readJson('package-lock.json').packages;
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const folder = `node_modules/${name}`;
    return (
      existsSync(`${folder}/package.json`) && readJson(`${folder}/package.json`).version === locked[folder]?.version
    );
  });
}

async function install() {
  console.error('Installing dependencies…');
  // No dependency needs its install script. The other flags undo those of an outer npm, such as `install --global`.
  const flags = [
    '--ignore-scripts',
    '--include=dev',
    '--global=false',
    '--dry-run=false',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
  ];
  const npm = process.env.npm_execpath;
  if (/npm-cli\.js$/.test(npm ?? '')) await run(process.execPath, [npm, 'ci', ...flags]);
  else await run('npm', ['ci', ...flags], { shell: process.platform === 'win32' });
}

const [major, minor] = process.versions.node.split('.').map(Number);
// As `engines` says: Prisma runs on no others.
if (!(major >= 24 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)))
  fail(`kcover needs Node 24 or later, 22 from 22.12, or 20 from 20.19. This is ${process.version}.`);
try {
  if (!isInstalled()) await install();
  await build();
} catch (error) {
  fail(error.message);
}
