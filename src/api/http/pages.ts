import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import compression from 'compression';
import express, { type Request, type RequestHandler, Router } from 'express';
import { refusal } from '../errors.js';

/** The same folder from src/api/http and dist/api/http. */
const BUILT_PAGES = fileURLToPath(new URL('../../../dist/web', import.meta.url));

/** The dashboard, and GraphiQL for browsers that open /graphql. Both are public: they hold no data. */
export function pages(folder = BUILT_PAGES): Router {
  const page =
    (file: string, isWanted: (request: Request) => boolean): RequestHandler =>
    (request, response, next) => {
      if (!isWanted(request)) return next();
      if (!existsSync(join(folder, file))) throw refusal('NOT_FOUND', 'The pages are not built. Run `npm run build`.');
      response.sendFile(file, { root: folder });
    };
  const assets = express.static(join(folder, 'assets'), {
    setHeaders: (response) => response.setHeader('Cache-Control', 'public, max-age=31536000, immutable'),
  });
  return Router()
    .get('/graphql', page('graphiql.html', isBrowsing))
    .use('/assets', compression(), assets)
    .use(express.static(folder, { index: false, redirect: false }))
    .get('/{*route}', page('index.html', isDashboardRoute));
}

/** Some clients, such as Java's, accept HTML by default. They send one of the headers that the API asks for. */
function isBrowsing(request: Request): boolean {
  const isCall = ['content-type', 'apollo-require-preflight', 'x-apollo-operation-name'].some((name) =>
    request.get(name),
  );
  return (request.get('accept') ?? '').includes('text/html') && !isCall;
}

function isDashboardRoute({ path }: Request): boolean {
  return !/^\/(graphql|assets)(\/|$)|\.\w+$/.test(path);
}
