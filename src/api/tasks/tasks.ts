import { offThread } from '../../jobs/off-thread.js';

/** Work that would hold up other requests. Tasks that may take seconds wait apart, so as not to delay the others. */
export const tasks = offThread<typeof import('./light.js')>(new URL('./light.js', import.meta.url));
export const heavyTasks = offThread<typeof import('./heavy.js')>(new URL('./heavy.js', import.meta.url), {
  heavy: true,
});
