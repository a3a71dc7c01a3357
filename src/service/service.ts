import { openArchive, type Archive, type ArchiveOptions } from '../archive/archive.js';
import { installQueue } from '../jobs/queue.js';
import { startRecovery } from '../jobs/recover.js';

export { defaultDataDir } from '../archive/archive.js';

export interface ServiceLimits {
  /** Seconds, for one run. */
  timeLimit: number;
  /** Runs in one sweep. */
  sweepSize: number;
  /** Runs that wait, in the whole archive. */
  queuedRuns: number;
}

const DEFAULT_LIMITS: ServiceLimits = { timeLimit: 86_400, sweepSize: 5000, queuedRuns: 20_000 };

export interface ServiceOptions extends ArchiveOptions {
  limits?: Partial<ServiceLimits>;
}

/** An archive with its queue: what every use case and every worker takes. */
export interface Service extends Archive {
  readonly limits: ServiceLimits;
}

export async function openService({ limits, ...options }: ServiceOptions): Promise<Service> {
  const archive = await openArchive(options);
  try {
    await installQueue(archive);
    const stopRecovery = await startRecovery(archive);
    return {
      ...archive,
      limits: {
        timeLimit: limits?.timeLimit ?? DEFAULT_LIMITS.timeLimit,
        sweepSize: limits?.sweepSize ?? DEFAULT_LIMITS.sweepSize,
        queuedRuns: limits?.queuedRuns ?? DEFAULT_LIMITS.queuedRuns,
      },
      async close() {
        await stopRecovery();
        await archive.close();
      },
    };
  } catch (error) {
    await archive.close();
    throw error;
  }
}
