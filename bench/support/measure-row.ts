import { MEASUREMENTS } from './release-rows.js';

// A child process that makes one measurement, of the build that KCOVER_BUILD names.

process.send!(await MEASUREMENTS[Number(process.argv[2])].measure(), () => process.disconnect());
