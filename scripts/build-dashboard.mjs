// Builds dist/web, with notices.txt: the licence of every package that went into it.
// Vite's own list would miss the fonts and what only the editor's workers use.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'vite';

const ROOT = resolve(import.meta.dirname, '..');
const WEB = join(ROOT, 'src/web');
const PACKAGE_FOLDER = /^[^\0]*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
const NOTICE_FILE = /^(licen[cs]e|copying|notice|third.?party)/i;
const HEADING = "kcover's dashboard and its GraphiQL page include these packages, each under its own licence.";
const SYSTEMS = /\/\*!([^]*?)\*\//.exec(readFileSync(join(ROOT, 'src/formats/systems/epsg-table.ts'), 'utf8'))[1];

const folders = new Set();

const collectPackages = () => ({
  name: 'collect-packages',
  generateBundle(_options, bundle) {
    for (const source of Object.values(bundle).flatMap((file) => file.moduleIds ?? file.originalFileNames)) {
      const folder = PACKAGE_FOLDER.exec(source)?.[0];
      if (folder) folders.add(resolve(WEB, folder));
    }
  },
});

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder, { withFileTypes: true }).filter((it) => it.isFile() && NOTICE_FILE.test(it.name));
  if (!license && files.length === 0) throw new Error(`The dashboard bundles ${name}, which states no licence.`);
  const texts = files.map((file) => readFileSync(join(folder, file.name), 'utf8').trim());
  const withoutText = `The package has no licence file.${author ? ` Its author is ${author.name ?? author}.` : ''}`;
  return `${name} ${version}${license ? ` (${license})` : ''}\n\n${texts.join('\n\n') || withoutText}`;
}

await build({
  configFile: join(WEB, 'vite.config.ts'),
  plugins: [collectPackages()],
  worker: { plugins: () => [collectPackages()] },
});
const notices = [...new Set([...folders].map(noticeOf))].sort();
notices.push(`The table of coordinate systems\n\n${SYSTEMS.trim().replace(/\n +/g, '\n')}`);
writeFileSync(join(ROOT, 'dist/web/notices.txt'), `${[HEADING, ...notices].join(`\n\n${'='.repeat(80)}\n`)}\n`);
