import { readdirSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';

// npm run bench [-- SUITE…] [--quick]. Other arguments go to the suites.

const suites = readdirSync(new URL('./suites/', import.meta.url))
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.slice(0, -'.ts'.length));
const words = process.argv.slice(2);
const firstArgument = words.findIndex((word) => !suites.includes(word));
const chosen = firstArgument < 0 ? words : words.slice(0, firstArgument);
const args = words.slice(chosen.length);

if (chosen.length === 0 && args.length > 0 && !args[0].startsWith('-')) {
  console.error(`There is no suite "${args[0]}". The suites are ${suites.join(', ')}.`);
  process.exit(2);
}
const memory = Math.round(totalmem() / 2 ** 30);
console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, ${memory} GiB, Node ${process.version}`);
for (const name of chosen.length > 0 ? chosen : suites) {
  console.log(`\n## ${name}\n`);
  const { default: run } = await import(`./suites/${name}.js`);
  await run(args);
}
