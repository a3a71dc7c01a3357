import { existsSync, readFileSync } from 'node:fs';

const STATUS = '/proc/self/status';

/** In KiB, of all threads. On Linux `maxRSS` starts at the parent's peak, so the kernel's own mark is read instead. */
export function peakMemory() {
  if (!existsSync(STATUS)) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1]);
}

/** For `node --import`: the process then ends its standard error with its peak. */
export const REPORT_PEAK_MEMORY = `data:text/javascript,import { peakMemory } from "${import.meta.url}"; process.on("exit", () => console.error(peakMemory()))`;
