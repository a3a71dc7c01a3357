export type Attributes = Record<string, string | number | undefined>;

/** Text for XML. Characters that XML cannot hold at all become blanks. */
export function escapeText(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Surrogate}\uFFFE\uFFFF]/gu, ' ')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** To a hundredth of a pixel. */
export function pixels(value: number): string {
  return String(Math.round(value * 100) / 100);
}

/** `content` is markup already; the attributes are escaped here. */
export function element(name: string, attributes: Attributes, content: string | string[] = ''): string {
  let start = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) start += ` ${key}="${typeof value === 'number' ? pixels(value) : escapeText(value)}"`;
  }
  const inner = typeof content === 'string' ? content : `\n${content.filter(Boolean).join('\n')}\n`;
  return inner ? `<${start}>${inner}</${name}>` : `<${start}/>`;
}

export function label(text: string, x: number, y: number, attributes: Attributes = {}): string {
  return element('text', { x, y, ...attributes }, escapeText(text));
}

export function shortened(text: string, longest: number): string {
  const characters = [...text];
  return characters.length > longest ? `${characters.slice(0, longest - 1).join('')}…` : text;
}
