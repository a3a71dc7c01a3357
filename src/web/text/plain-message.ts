// The readers' messages start with a path in the API's input, and give flags as cures. A page has neither.

const PATH = /^(domain|parameters|options|counts|curve)((?:\.\w+|\[\d+\])*)( \([^)]*\))?(:?) /;

/** A file that the message names besides its subject. */
const OTHER_FILE = /\b(?:domain|parameters\.(\w+))(?:\[\d+\]|\.area|\.text)*(?:\.text|\.file|(?<=Text|File))\b/g;
const FLAG = /--(planar|lonlat|lat-first|points|crs)(?: \((?:coordinates: \w+|latFirst|crs|[\w.]*pointsText)\))?/g;
const PICK = /, as in FILE#(layer=.* \(layer\)|\w+=COLUMN)/;

const CONTROLS: Record<string, string> = {
  planar: 'the Coordinates “Flat”',
  lonlat: 'the Coordinates “Longitude and latitude”',
  points: 'the Shape “Points”',
  crs: 'the file’s “System”',
  'lat-first': '“Latitude first”',
};

const SUBJECTS: Record<string, string> = {
  domain: 'The domain',
  kinds: 'Radii',
  radii: 'Radii',
  zones: 'Zones',
  existing: 'Existing centers',
  existingText: 'Existing centers',
  sites: 'Allowed sites',
  sitesText: 'Allowed sites',
  existingFile: 'Existing centers',
  sitesFile: 'Allowed sites',
  forbidden: 'Forbidden areas',
  within: 'The area for centers',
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

/** A result's own message, which may say how to ask for the most. */
export function plainNote(message: string): string {
  return message.replace(/--circles (\d+) \(parameters\.circles\)/, '$1 under “Cover the most”');
}

/** Beside its field, a message needs no subject, and the cure is a control of the form. */
export function messageBesideField(message: string, hasFileControls: boolean): string {
  return withSubject(message, null).replace(
    FLAG,
    (_, flag) => `${hasFileControls || flag === 'crs' ? '' : 'a File and '}${CONTROLS[flag]}`,
  );
}

function withSubject(message: string, usual: string | null): string {
  const [start, , steps, where = '', colon] = PATH.exec(message) ?? [];
  if (!start) return message;
  const rest = message
    .slice(start.length)
    .replace(PICK, '')
    .replace(OTHER_FILE, (path, list = 'domain') =>
      list in SUBJECTS ? `the file of ${SUBJECTS[list].toLowerCase()}` : path,
    );
  const [, list, index] = /^\.(zones|separations)\[(\d+)\]/.exec(steps) ?? [];
  const subject = list ? `${ROW_NAMES[list]} ${Number(index) + 1}` : usual;
  if (subject) return `${subject}${where}${colon} ${rest}`;
  return colon && !where ? rest[0].toUpperCase() + rest.slice(1) : `This${where}${colon} ${rest}`;
}
