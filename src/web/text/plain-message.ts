// The readers' messages start with a path in the API's input, and give flags as cures. A page has neither.

const PATH = /^(domain|parameters|options|counts)((?:\.\w+|\[\d+\])*)( \([^)]*\))?(:?) /;

const SUBJECTS: Record<string, string> = {
  domain: 'The domain',
  kinds: 'Radii',
  radii: 'Radii',
  zones: 'Zones',
  existing: 'The existing ones',
  existingText: 'The existing ones',
  sites: 'Allowed sites',
  sitesText: 'Allowed sites',
  forbidden: 'Forbidden areas',
  options: 'Options',
};

const ROW_NAMES: Record<string, string> = { zones: 'Zone', separations: 'Separation' };

/** The path that a message starts with, without its indexes. Empty where it has none. */
export function pathIn(message: string): string[] {
  const [, root, steps] = PATH.exec(message) ?? [];
  return root ? [root, ...(steps.match(/[a-z]\w*/gi) ?? [])] : [];
}

/** For a message that stands by itself. */
export function plainMessage(message: string): string {
  const [root, member] = pathIn(message);
  return withSubject(message, SUBJECTS[root === 'parameters' ? member : root] ?? member ?? root);
}

/** Beside its field, a message needs no subject, and the cure is a control of the form. */
export function messageBesideField(message: string): string {
  return withSubject(message, null)
    .replace(/(use|give the domain with|with) --planar( \(coordinates: PLANAR\))?/g, 'choose flat coordinates')
    .replace(/(use|give the domain with|with) --lonlat( \(coordinates: LON_LAT\))?/g, 'choose longitude and latitude');
}

function withSubject(message: string, usual: string | null): string {
  const [start, , steps, where = '', colon] = PATH.exec(message) ?? [];
  if (!start) return message;
  const rest = message.slice(start.length);
  const [, list, index] = /^\.(zones|separations)\[(\d+)\]/.exec(steps) ?? [];
  const subject = list ? `${ROW_NAMES[list]} ${Number(index) + 1}` : usual;
  if (subject) return `${subject}${where}${colon} ${rest}`;
  return colon && !where ? rest[0].toUpperCase() + rest.slice(1) : `This${where}${colon} ${rest}`;
}
