import { toBase64 } from '../../formats/base64.js';
import { decodeText } from '../../formats/decode-text.js';
import { binaryFormatOf, SIDECARS } from '../../formats/read/sniff.js';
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

/** One file, or the parts of a Shapefile. Refuses at once what the server would refuse later. */
export async function readTextFile(files: File[]): Promise<TextFile> {
  const shapes = files.filter(({ name }) => /\.shp$/i.test(name));
  const file = shapes[0] ?? files[0];
  const stemOf = ({ name }: File): string => name.toLowerCase().replace(/(\.shp\.xml|\.\w+)$/, '');
  if (files.length > 1 && (shapes.length !== 1 || files.some((each) => stemOf(each) !== stemOf(file))))
    throw new Error(`Drop one file at a time, or the parts of one Shapefile, not ${files.length}.`);
  const sidecars = SIDECARS.flatMap((extension) =>
    files.flatMap((each) =>
      each !== file && each.name.toLowerCase().endsWith(`.${extension}`) ? [[extension, each] as const] : [],
    ),
  );
  const format = binaryFormatOf(await bytesOf(file, file.slice(0, SNIFFED)));
  // Base64 takes four bytes for three.
  const limit = (await uploadLimit()) * (format ? 0.75 : 1);
  const total = sidecars.reduce((sum, [, { size }]) => sum + size, file.size);
  if (total > limit) {
    const [size, most] = [total, limit].map((bytes) => formatNumber(bytes / MIB, 3));
    throw new Error(`${file.name} has ${size} MiB, and this server takes ${most} MiB at most. Simplify it in a GIS.`);
  }
  const [named, bytes] = [{ id: randomId(), name: file.name }, await bytesOf(file)];
  if (format) {
    const parts = await Promise.all(
      sidecars.map(async ([extension, each]) => [extension, toBase64(await bytesOf(each))]),
    );
    return { ...named, text: toBase64(bytes), sidecars: Object.fromEntries(parts) };
  }
  const text = decodeText(bytes);
  if ([...text.slice(0, SNIFFED)].some((character) => character < '\t')) {
    throw new Error(
      `${file.name} is not text, a Shapefile, a GeoPackage, KMZ or an Excel workbook. Save it as one of them.`,
    );
  }
  return { ...named, text };
}

function bytesOf(file: File, part: Blob = file): Promise<Uint8Array> {
  return part.arrayBuffer().then(
    (buffer) => new Uint8Array(buffer),
    () => Promise.reject(new Error(`${file.name} cannot be read as a file.`)),
  );
}

/** While the server is away the form can still be filled in, up to what the readers take. */
function uploadLimit(): Promise<number> {
  const queryFn = (): Promise<UploadLimitQuery> => request(UploadLimitDocument, {}, { signal: promptly() });
  return queryClient.ensureQueryData({ queryKey: keyOf(UploadLimitDocument, {}), queryFn }).then(
    ({ limits }) => limits.bodyBytes,
    () => LIMITS.textLength,
  );
}
