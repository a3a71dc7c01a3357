// Node 20 does not pass loaders on to threads, so one that runs from TypeScript source registers its own.
import { register } from 'tsx/esm/api';

register();
await import(process.argv[2]);
