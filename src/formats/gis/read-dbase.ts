import { quote } from '../../problem/wording.js';
import { decodeText } from '../decode-text.js';
import { PLAIN_NUMBER } from '../length.js';
import { FormatError } from '../read/format-error.js';
import { checkCells, damaged } from './layer.js';

/** Code pages by the language driver in a file's header. The usual 0x57 says nothing reliable. */
const DRIVERS: Record<number, number> = {
  ...{ 0x01: 437, 0x02: 850, 0x13: 932, 0x26: 866, 0x4d: 936, 0x4e: 949, 0x4f: 950, 0x65: 866, 0x78: 950, 0x79: 949 },
  ...{ 0x7a: 936, 0x7b: 932, 0x7c: 874, 0x7d: 1255, 0x7e: 1256, 0xc8: 1250, 0xc9: 1251, 0xca: 1254, 0xcb: 1253 },
  0xcc: 1257,
};
const ENCODINGS: Record<string, string> = { 866: 'ibm866', 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5' };
/** The letters from 0x80 on that the DOS code pages 437 and 850 share, which no TextDecoder knows. */
const DOS_LETTERS = 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿';

/** A Shapefile's table. A deleted row is null. `codePage` is the text of its .cpg. */
export function readDbase(bytes: Uint8Array, codePage = ''): { headings: string[]; rows: (unknown[] | null)[] } {
  const fail = (flaw: string): never => {
    throw damaged('a Shapefile', `its .dbf ${flaw}`);
  };
  if (bytes.length < 32) fail('has no header');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [count, start, width] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  if (width === 0 || start + count * width > bytes.length) fail(`ends before its ${count} rows do`);
  const decode = decoderOf(codePage.trim() || String(DRIVERS[bytes[29]] ?? ''));
  const textAt = (from: number, length: number): string => {
    let end = from;
    while (end < from + length && bytes[end] !== 0) end++;
    while (end > from && bytes[end - 1] === 32) end--;
    // Most cells are plain ASCII, for which a decoder is slow.
    let text = '';
    for (let at = from; at < end; at++) {
      if (bytes[at] > 127) return decode(bytes.subarray(from, end)).trim();
      text += String.fromCharCode(bytes[at]);
    }
    return text.trim();
  };

  const fields: { name: string; type: string; offset: number; length: number }[] = [];
  let offset = 1;
  for (let at = 32; at + 32 <= start && bytes[at] !== 0x0d; at += 32) {
    fields.push({ name: textAt(at, 11), type: String.fromCharCode(bytes[at + 11]), offset, length: bytes[at + 16] });
    offset += bytes[at + 16];
  }
  if (offset > width) fail('has columns wider than its rows');
  checkCells(count * Math.max(1, fields.length));
  const rows = Array.from({ length: count }, (_, row) => {
    const at = start + row * width;
    return bytes[at] === 0x2a
      ? null
      : fields.map((field) => valueOf(field.type, textAt(at + field.offset, field.length)));
  });
  return { headings: fields.map(({ name }) => name), rows };
}

function valueOf(type: string, text: string): unknown {
  if (text === '') return null;
  if (type === 'L') return /^[ty]/i.test(text) ? true : /^[fn]/i.test(text) ? false : null;
  if (type === 'D') return /^0+$/.test(text) ? null : text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  if (type !== 'N' && type !== 'F') return text;
  if (text.startsWith('*')) return null;
  // An id of 18 digits would lose its last ones.
  return PLAIN_NUMBER.test(text) && !/^-?\d{16,}$/.test(text) ? Number(text) : text;
}

function decoderOf(codePage: string): (bytes: Uint8Array) => string {
  const page = codePage.replace(/^(ansi|oem|cp|windows|ibm)[ _-]?/i, '');
  if (/^(|1252|system|(iso)?[ _-]?8859-?1|latin-?1|ldid.*)$/i.test(page)) return decodeText;
  if (page === '437' || page === '850')
    return (bytes) => Array.from(bytes, (byte) => (byte < 128 ? String.fromCharCode(byte) : dosLetter(byte))).join('');
  const label =
    ENCODINGS[page] ??
    page
      .replace(/^65001$/, 'utf-8')
      .replace(/^(iso)?[ _-]?8859[_-]?/i, 'iso-8859-')
      .replace(/^\d+$/, 'windows-$&');
  try {
    const decoder = new TextDecoder(label);
    return (bytes) => decoder.decode(bytes);
  } catch {
    throw new FormatError(`has the encoding ${quote(codePage)} in its .cpg, which is not known. Export it in UTF-8.`);
  }
}

function dosLetter(byte: number): string {
  return byte === 0xe1 ? 'ß' : (DOS_LETTERS[byte - 128] ?? '\ufffd');
}
