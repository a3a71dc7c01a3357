import { parseArgs } from 'node:util';
import { Campaign } from './campaign.js';
import { examinePartial } from './partial.js';

// npm run soundness [-- --minutes 60] [--seed 1] [--seeds N]. A defect is repeated by --seed S --seeds 1.
// It is bundled first, since tsx's naming of every closure slows the checker by a quarter.

const LOWER_SCALES = 0.03;
/** Types of partial question, of which none means any, and the seeds from one to the next. */
const PARTIAL = [
  ['sites', 13],
  [undefined, 50],
  ['with areas', 151],
] as const;

const options = {
  minutes: { type: 'string', default: '1' },
  seed: { type: 'string', default: '1' },
  seeds: { type: 'string', default: 'Infinity' },
} as const;
const { values } = parseArgs({ options });
const [minutes, first, seeds] = [values.minutes, values.seed, values.seeds].map(Number);
if (!(minutes > 0 && Number.isInteger(first) && seeds >= 1)) {
  console.error('--minutes takes a number above 0, and --seed and --seeds take whole numbers.');
  process.exit(2);
}

const campaign = new Campaign();
let seed = first;
for (let [defects, disagreements] = [0, 0]; seed < first + seeds && performance.now() < 60_000 * minutes; seed++) {
  campaign.run(seed, undefined, LOWER_SCALES);
  for (const [type, period] of PARTIAL) if (seed % period === 0) examinePartial(campaign, seed, type);
  while (defects < campaign.defects.length) console.log(`DEFECT ${campaign.defects[defects++]}`);
  while (disagreements < campaign.disagreements.length)
    console.log(`refused ${campaign.disagreements[disagreements++]}`);
}
const { user, system } = process.cpuUsage();
console.log(
  `Seeds ${first} to ${seed - 1} in ${Math.round(performance.now() / 1000)} s, ${Math.round((user + system) / 1e6)} s of CPU`,
);
for (const [name, count] of Object.entries(campaign.tally).sort()) console.log(`${String(count).padStart(9)}  ${name}`);
console.log(`${campaign.defects.length} defects, ${campaign.disagreements.length} true claims refused`);
process.exitCode = campaign.defects.length > 0 ? 1 : 0;
