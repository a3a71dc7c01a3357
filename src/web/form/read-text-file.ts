import { decodeText } from '../../formats/decode-text.js';
import { LIMITS } from '../../problem/limits.js';
import { keyOf, queryClient } from '../client/hooks.js';
import { promptly, request } from '../client/request.js';
import { UploadLimitDocument, type UploadLimitQuery } from '../generated/operations.js';
import { randomId } from '../store.js';
import { formatNumber } from '../text/format.js';
import type { TextFile } from './draft.js';

const MIB = 2 ** 20;
/** Enough to meet a control character in any archive, picture or spreadsheet. */
const SNIFFED = 4096;

/** Refuses at once what the server would refuse later, and what is not text. */
export async function readTextFile([file, ...others]: File[]): Promise<TextFile> {
  if (others.length > 0) throw new Error(`Drop one file at a time, not ${others.length + 1}.`);
  const limit = await uploadLimit();
  if (file.size > limit) {
    const [size, most] = [file.size, limit].map((bytes) => formatNumber(bytes / MIB, 3));
    throw new Error(`${file.name} has ${size} MiB, and this server takes ${most} MiB at most. Simplify it in a GIS.`);
  }
  const bytes = await file
    .arrayBuffer()
    .catch(() => Promise.reject(new Error(`${file.name} cannot be read as a file.`)));
  const text = decodeText(new Uint8Array(bytes));
  if ([...text.slice(0, SNIFFED)].some((character) => character < '\t')) {
    throw new Error(`${file.name} is not text. Save it as GeoJSON, WKT or CSV.`);
  }
  return { id: randomId(), name: file.name, text };
}

/** While the server is away the form can still be filled in, up to what the readers take. */
function uploadLimit(): Promise<number> {
  const queryFn = (): Promise<UploadLimitQuery> => request(UploadLimitDocument, {}, { signal: promptly() });
  return queryClient.ensureQueryData({ queryKey: keyOf(UploadLimitDocument, {}), queryFn }).then(
    ({ limits }) => limits.bodyBytes,
    () => LIMITS.textLength,
  );
}
