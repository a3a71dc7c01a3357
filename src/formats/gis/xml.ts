import { decode, Parser } from 'saxen';
import { LIMITS } from '../../problem/limits.js';
import { figure } from '../../problem/wording.js';
import { FormatError } from '../read/format-error.js';
import { damaged } from './layer.js';

/** Names are without their namespace's prefix. */
export interface Element {
  name: string;
  attributes: Record<string, string>;
  children: Element[];
  text: string;
}

const DEEPEST = 64;
const MOST_ELEMENTS = 3 * LIMITS.vertices;

/**
 * The root of a document. `take` is shown each element as it closes, with those around it, and returns true for one that
 * it has used up. That one is left out of the tree, so a long file need not fill the memory.
 */
export function parseXml(text: string, format: string, take?: (element: Element, open: Element[]) => boolean): Element {
  const open: Element[] = [{ name: '', attributes: {}, children: [], text: '' }];
  const sizes = [0];
  let size = 0;
  const parser = new Parser();
  parser.on('openTag', (name, attributesOf) => {
    if (open.length > DEEPEST) throw new FormatError(`nests its elements over ${DEEPEST} deep, which is the limit.`);
    sizes.push(size);
    if (++size > MOST_ELEMENTS)
      throw new FormatError(`has over ${figure(MOST_ELEMENTS)} elements, which is the limit. Simplify it in a GIS.`);
    const [given, attributes] = [attributesOf(), {} as Element['attributes']];
    for (const key in given) attributes[localName(key)] = decoded(given[key]);
    open.push({ name: localName(name), attributes, children: [], text: '' });
  });
  parser.on('closeTag', () => {
    const [element, before] = [open.pop()!, sizes.pop()!];
    if (take?.(element, open)) size = before;
    else open.at(-1)!.children.push(element);
  });
  parser.on('text', (piece) => (open.at(-1)!.text += decoded(piece)));
  parser.on('cdata', (piece) => (open.at(-1)!.text += piece));
  parser.on('attention', (declaration) => {
    if (/<!ENTITY/.test(declaration))
      throw new FormatError('declares XML entities, which are not expanded. Export it again without them.');
  });
  parser.on('error', ({ message }, context) => {
    throw damaged(format, `${message} in line ${context().line + 1}`);
  });
  parser.parse(text);
  if (open.length > 1 || open[0].children.length !== 1) throw damaged(format, 'it is not one whole XML document');
  return open[0].children[0];
}

export function childrenOf(element: Element | undefined, name: string): Element[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}

export function childOf(element: Element | undefined, name: string): Element | undefined {
  return element?.children.find((child) => child.name === name);
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** saxen would cut a reference above U+FFFF, such as an emoji's, to 16 bits. */
function decoded(text: string): string {
  if (!text.includes('&')) return text;
  return decode(
    text.replace(/&#(x[\da-f]{5}|\d{5,6});/gi, (_, code: string) => String.fromCodePoint(Number(`0${code}`))),
  );
}
