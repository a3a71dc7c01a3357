import { InputError } from '../problem/input-error.js';
import type { DomainInput } from '../problem/input.js';
import { likeliest, listed, quote } from '../problem/wording.js';
import { PLAIN_NUMBER } from './length.js';

const SHORTHANDS: Record<string, { form: string; example: string; build(sizes: number[]): DomainInput }> = {
  rect: { form: 'WxH', example: '1.22x0.82', build: ([width, height]) => ({ rectangle: { width, height } }) },
  square: { form: 'S', example: '1', build: ([side]) => ({ rectangle: { width: side, height: side } }) },
  triangle: { form: 'S', example: '1', build: ([side]) => ({ triangle: { side } }) },
  disc: { form: 'R', example: '1', build: ([radius]) => ({ disc: { radius } }) },
  ellipse: {
    form: 'AxB',
    example: '2x1',
    build: ([halfWidth, halfHeight]) => ({ ellipse: { halfWidth, halfHeight } }),
  },
  annulus: {
    form: 'R1,R2',
    example: '0.5,1',
    build: (radii) => ({ annulus: { innerRadius: Math.min(...radii), outerRadius: Math.max(...radii) } }),
  },
  regular: { form: 'N,R', example: '6,1', build: ([corners, radius]) => ({ regular: { corners, radius } }) },
  ball: { form: 'R', example: '1', build: ([radius]) => ({ ball: { radius } }) },
  box: { form: 'WxHxD…', example: '1x2x3', build: boxOfSides },
};

/** A built-in shape such as `rect:1x2`. Null for text that is not of that form, such as a file's name. */
export function readShorthand(text: string): DomainInput | null {
  // A word of one letter is a Windows drive.
  const [, word, rest] = /^\s*([a-z]{2,}):([^/\\]*)$/i.exec(text) ?? [];
  if (!word) return null;
  const name = word.toLowerCase();
  if (!Object.hasOwn(SHORTHANDS, name)) {
    if (!/^[\d.x×, ]+$/i.test(rest)) return null;
    const guess = likeliest(name, Object.keys(SHORTHANDS));
    const forms = Object.entries(SHORTHANDS).map(([known, { form }]) => `${known}:${form}`);
    refuse(`There is no shape ${quote(word)}. ${guess ? `Did you mean ${guess}? ` : ''}Use ${listed(forms, 'or')}.`);
  }
  const { form, example, build } = SHORTHANDS[name];
  const sizes = rest.split(form.includes(',') ? ',' : /[x×]/i).map((size) => size.trim());
  const isCounted = form.endsWith('…') ? sizes.length > 1 : sizes.length === form.split(/[x,]/).length;
  if (!isCounted || !sizes.every((size) => PLAIN_NUMBER.test(size))) {
    refuse(`The domain ${quote(text)} must be ${name}:${form} with plain, finite numbers, as in ${name}:${example}.`);
  }
  return build(sizes.map(Number));
}

function boxOfSides([width, height, depth, ...further]: number[]): DomainInput {
  if (depth === undefined) return { rectangle: { width, height } };
  return { box: { width, height, depth, ...(further.length > 0 && { further }) } };
}

function refuse(message: string): never {
  throw new InputError({ message, code: 'INVALID_VALUE', field: ['domain'] });
}
