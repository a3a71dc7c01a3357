const OPENING = '<script type="application/json" id="kcover-result">';
const CLOSING = '</script>';

/** The result as data that no browser runs or shows. With "<" escaped, no text in it can end the element. */
export function holdingElement(result: object): string {
  return OPENING + JSON.stringify(result).replaceAll('<', '\\u003c') + CLOSING;
}

/** The JSON that a report holds. Any other text is itself. */
export function jsonHeldIn(text: string): string {
  const start = text.trimStart().startsWith('<') ? text.lastIndexOf(OPENING) : -1;
  return start < 0 ? text : text.slice(start + OPENING.length).split(CLOSING, 1)[0];
}
