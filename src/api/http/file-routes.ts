import { type Request, type Response, Router } from 'express';
import type { Filter } from '../../archive/history/filter.js';
import { exportArchive } from '../../archive/transfer/export-archive.js';
import { importArchive } from '../../service/import-archive.js';
import { requireRole } from '../access.js';
import type { Api } from '../api.js';
import { createContext } from '../context.js';
import { type FileFormat, FileFormatEnum } from '../enums.js';
import { refusal } from '../errors.js';
import { fileOf, planIn, resultForFile, resultOfRun } from '../results.js';
import { identifyCaller, viewerOf } from './callers.js';
import { readSearch } from './search-parameters.js';
import { sendStream } from './send-stream.js';

const JSON_LINES = 'application/x-ndjson';

/** What is too large for GraphQL, or is wanted by programs that take only a URL. */
export function fileRoutes(api: Api): Router {
  return Router()
    .get('/results/:file', identifyCaller(api, 'READER'), (request, response) => sendResult(api, request, response))
    .get('/archive.jsonl', identifyCaller(api, 'READER'), (request, response) => sendArchive(api, request, response))
    .post('/archive.jsonl', identifyCaller(api, 'WRITER'), (request, response) => takeArchive(api, request, response));
}

async function sendResult({ service }: Api, request: Request, response: Response): Promise<void> {
  const file = String(request.params.file);
  const [, id, extension = ''] = /^(.*?)\.(gaps\.geojson|\w+)$/.exec(file) ?? [];
  const format = extension.split('.')[0].toUpperCase() as FileFormat;
  if (!Object.hasOwn(FileFormatEnum, format)) {
    throw refusal(
      'NOT_FOUND',
      'Ask for /results/ID with .json, .geojson, .gaps.geojson, .gpkg, .kml, .csv, .svg or .html at the end.',
    );
  }
  const context = createContext(service, viewerOf(response));
  const [run, comparison] = await Promise.all([context.load.run(id), context.load.comparison(id)]);
  const whole = run
    ? await resultOfRun(run, context)
    : comparison && (await resultForFile(comparison, format, context));
  const result = planIn(whole, request.query.circles === undefined ? null : Number(request.query.circles));
  if (!result) throw refusal('NOT_FOUND', run ? 'This run has no answer yet.' : 'No run or comparison has this id.');
  const { domainId } = (run ?? comparison)!;
  const text = await fileOf(result, { domainId, format, outlines: request.query.outlines === 'true' }, context);
  response.attachment(file).send(format === 'GPKG' ? Buffer.from(text, 'base64') : text);
}

function sendArchive({ service }: Api, { query }: Request, response: Response): Promise<void> {
  const filter = Object.keys(query).length > 0 ? readSearch<Filter>(query, 'RunFilter') : undefined;
  return sendStream(response, JSON_LINES, exportArchive(service, filter));
}

async function takeArchive({ service }: Api, request: Request, response: Response): Promise<void> {
  const trust = request.query.trust === 'true';
  if (trust) requireRole(viewerOf(response), 'ADMIN');
  // Also the CSRF check: a page cannot send these types to another origin without asking first.
  if (!request.is([JSON_LINES, 'application/jsonl'])) {
    throw refusal('BAD_REQUEST', `Send the archive with "Content-Type: ${JSON_LINES}".`);
  }
  try {
    response.json(await importArchive(service, request.iterator({ destroyOnReturn: false }), { trust }));
  } finally {
    // A client that is still sending would not read the answer.
    request.resume();
  }
}
