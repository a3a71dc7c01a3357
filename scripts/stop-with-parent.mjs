import { clearInterval, setInterval } from 'node:timers';

// npm passes SIGTERM to a shell that dies without passing it on, which would leave the server holding its port and data.
const parent = process.ppid;
const watch = setInterval(() => {
  if (process.ppid === parent) return;
  clearInterval(watch);
  process.kill(process.pid, 'SIGTERM');
}, 100).unref();
