import { InputError } from '../../problem/input-error.js';
import type { NumberedLine } from './check-lines.js';

/** Characters. A million circles, the most that a problem may have, take under half of this. */
const LONGEST_LINE = 400_000_000;

/** The lines that are not blank. Also reads the UTF-16 that `>` writes in Windows PowerShell. */
export async function* splitLines(chunks: AsyncIterable<string | Uint8Array>): AsyncGenerator<NumberedLine> {
  let number = 1;
  let rest = '';
  for await (const text of decode(chunks)) {
    for (const [index, piece] of text.split('\n').entries()) {
      if (index > 0) {
        yield* unlessBlank(number++, rest);
        rest = '';
      }
      rest += piece;
    }
    if (rest.length > LONGEST_LINE) {
      const message = `Line ${number} has over ${LONGEST_LINE} characters, which no line of an export has.`;
      throw new InputError({ message, code: 'LIMIT_EXCEEDED' });
    }
  }
  yield* unlessBlank(number, rest);
}

function unlessBlank(number: number, line: string): NumberedLine[] {
  const text = line.trim();
  return text ? [{ number, text }] : [];
}

async function* decode(chunks: AsyncIterable<string | Uint8Array>): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  for await (const chunk of chunks) {
    if (typeof chunk === 'string') yield chunk;
    else if (chunk.length > 0) {
      // No UTF-8 text starts with this byte, and a UTF-16 byte-order mark does.
      decoder ??= new TextDecoder(chunk[0] === 0xff ? 'utf-16le' : 'utf-8');
      yield decoder.decode(chunk, { stream: true });
    }
  }
}
