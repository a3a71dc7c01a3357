import { offThread } from '../jobs/off-thread.js';

const url = new URL('./tasks/index.js', import.meta.url);

/** The service's computing, off the event loop. */
export const tasks = offThread<typeof import('./tasks/index.js')>(url);
export const heavyTasks = offThread<typeof import('./tasks/index.js')>(url, { heavy: true });
