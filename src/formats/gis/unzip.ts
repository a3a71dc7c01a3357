import { Inflate } from 'fflate';
import { LIMITS } from '../../problem/limits.js';
import { figure, quote } from '../../problem/wording.js';
import { decodeText } from '../decode-text.js';
import { FormatError } from '../read/format-error.js';
import { damaged, type Members } from './layer.js';

// The directory is read here, as fflate's own reader checks no checksum, and inflates on past a size that is a lie.

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
  return byte;
});
/** Folders, and what macOS adds. */
const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$)/;
const [ENTRY, END, ZIP64_LOCATOR, IN_ZIP64] = [0x02014b50, 0x06054b50, 0x07064b50, 0xffffffff];
const [STORED, DEFLATED] = [0, 8];
/** So many packed bytes unpack to at most 17 MB. */
const CHUNK = 16_384;

function fail(flaw: string): never {
  throw damaged('a ZIP archive', flaw);
}

export function unzip(bytes: Uint8Array): Members {
  const numberAt = (at: number, length: number): number =>
    at >= 0 && at + length <= bytes.length
      ? bytes.subarray(at, at + length).reduceRight((value, byte) => 256 * value + byte, 0)
      : fail('its directory points outside it');
  let end = bytes.length - 22;
  while (end >= 0 && numberAt(end, 4) !== END) end = bytes.length - end > 66_000 ? -1 : end - 1;
  if (end < 0) fail('it has no directory at its end');
  const wide = end >= 20 && numberAt(end - 20, 4) === ZIP64_LOCATOR ? numberAt(end - 12, 8) : null;
  const count = wide === null ? numberAt(end + 10, 2) : numberAt(wide + 32, 8);
  if (count > LIMITS.archiveFiles)
    throw new FormatError(`holds over ${figure(LIMITS.archiveFiles)} files, which is the limit.`);

  const members: Members = new Map();
  let at = wide === null ? numberAt(end + 16, 4) : numberAt(wide + 48, 8);
  for (let total = 0, left = count; left > 0; left--) {
    if (numberAt(at, 4) !== ENTRY) fail('its directory is out of order');
    const [flags, method, checksum] = [numberAt(at + 8, 2), numberAt(at + 10, 2), numberAt(at + 16, 4)];
    let extra = at + 46 + numberAt(at + 28, 2);
    const name = decodeText(bytes.subarray(at + 46, extra)).replaceAll('\\', '/');
    const extrasEnd = extra + numberAt(at + 30, 2);
    while (extra < extrasEnd && numberAt(extra, 2) !== 1) extra += 4 + numberAt(extra + 2, 2);
    const [size, packed, header] = [24, 20, 42]
      .map((offset) => numberAt(at + offset, 4))
      .map((value) => (value === IN_ZIP64 ? numberAt((extra += 8) - 4, 8) : value));
    at = extrasEnd + numberAt(at + 32, 2);
    if ((total += Math.max(size, packed)) > LIMITS.fileBytes) {
      throw new FormatError(
        `unpacks to over ${figure(LIMITS.fileBytes / 1e6)} MB, which is the limit. Pack only the layer that is needed.`,
      );
    }
    const unpack = (): Uint8Array => {
      if (flags & 1 || (method !== STORED && method !== DEFLATED))
        throw new FormatError(`has ${quote(name)} under a password or in a rare compression. Unpack it first.`);
      const start = header + 30 + numberAt(header + 26, 2) + numberAt(header + 28, 2);
      const stored = bytes.subarray(start, start + packed);
      const content = method === STORED ? stored : inflate(stored, size);
      return content && checksumOf(content) === checksum ? content : fail(`${quote(name)} fails its checksum`);
    };
    let content: Uint8Array | undefined;
    if (!CLUTTER.test(name)) members.set(name, () => (content ??= unpack()));
  }
  return members;
}

/** Null if it is not sound, or goes past its `size`. */
function inflate(packed: Uint8Array, size: number): Uint8Array | null {
  const content = new Uint8Array(size);
  let end = 0;
  const stream = new Inflate((piece) => {
    content.set(piece, end);
    end += piece.length;
  });
  try {
    for (let at = 0; at < packed.length; at += CHUNK)
      stream.push(packed.subarray(at, at + CHUNK), at + CHUNK >= packed.length);
    return content;
  } catch {
    return null;
  }
}

function checksumOf(content: Uint8Array): number {
  let sum = -1;
  for (let i = 0; i < content.length; i++) sum = CRC_TABLE[(sum ^ content[i]) & 255] ^ (sum >>> 8);
  return ~sum >>> 0;
}
