import type { RequestHandler } from 'express';
import type { Api } from '../api.js';

/** Times and logs each request. Headers, bodies and query strings may hold secrets, and are left out. */
export function observe({ log, metrics }: Api): RequestHandler {
  return ({ method, path }, response, next) => {
    const stopTimer = metrics.requests.startTimer();
    response.once('close', () => {
      const { statusCode: status, locals } = response;
      const route = /^\/(graphql|healthz|metrics|comparisons\.csv|archive\.jsonl|results)(\/|$)/.exec(path)?.[1];
      const milliseconds = Math.round(1000 * stopTimer({ route: route ?? 'pages', status }));
      const { viewer, mutations } = locals;
      const isNotable = status >= 400 || mutations || route === 'archive.jsonl';
      log[isNotable ? 'info' : 'debug'](
        { method, path, status, milliseconds, caller: viewer?.name, mutations },
        'Request',
      );
    });
    next();
  };
}
