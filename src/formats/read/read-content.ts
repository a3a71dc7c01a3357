import type { Field } from '../../problem/field.js';
import { LIMITS } from '../../problem/limits.js';
import { figure } from '../../problem/wording.js';
import { fromBase64 } from '../base64.js';
import { decodeText } from '../decode-text.js';
import type { Layer } from '../gis/layer.js';
import { onDemand } from '../on-demand.js';
import { chosenLayer, readChoice, type Wanted } from './choice.js';
import type { Choice, Warn } from './features.js';
import { FormatError } from './format-error.js';
import { type Content, textContent } from './read-features.js';
import { isObject } from './read-geojson.js';
import { binaryFormatOf, SIDECARS, xmlFormatOf } from './sniff.js';

const gis = onDemand(() => import('../gis/with-layers.js'));

/** Opens a field that holds a file's text or, if it is named for that, a `FileInput`. */
export function readContent(field: Field, wanted: Wanted, warn: Warn, seen?: (layers: string[]) => void): Content {
  const isFile = /file$/i.test(field.path.at(-1) ?? '');
  const members = isFile && field.members(['text', 'bytes', ...SIDECARS, 'layer', 'where', 'columns', 'crs']);
  const choice: Choice = members ? readChoice(members) : {};
  const take = (layers: Layer[]): Content => {
    seen?.(layers.map(({ name }) => name));
    const layer = chosenLayer(layers, choice.layer, wanted, warn).read(warn);
    const content = typeof layer === 'string' ? textContent(layer) : { text: '', layer };
    return { ...content, choice };
  };
  if (members && members.text.given === members.bytes.given) field.fail('takes exactly one of text and bytes.');
  const bytes = members ? members.bytes.optional(bytesOf) : undefined;
  const format = bytes && binaryFormatOf(bytes);
  if (format === 'an old or encrypted workbook')
    throw new FormatError(`is ${format}. Save it as .xlsx with no password, or as CSV.`);
  if (members && format) {
    const given = SIDECARS.filter((name) => members[name].given);
    return gis(format).withLayers(bytes, new Map(given.map((name) => [`.${name}`, bytesOf(members[name])])), take);
  }

  if (members && members.prj.given && !choice.crs)
    warn('its .prj file is not used, as it is no Shapefile. If it names no system itself, give that with --crs (crs).');
  const text = bytes ? decodeText(bytes) : (members ? members.text : field).text(LIMITS.textLength);
  const xml = xmlFormatOf(text);
  if (xml) return take(gis(xml).xmlLayers(text));
  const content = textContent(text);
  if (isObject(content.json) && content.json.type === 'Topology')
    return take(gis('TopoJSON').readTopoJson(content.json));
  if (choice.layer !== undefined) throw new FormatError('has no layers or sheets to pick from.');
  return { ...content, choice };
}

function bytesOf(field: Field): Uint8Array {
  const { value } = field;
  const bytes = value instanceof Uint8Array ? value : typeof value === 'string' ? fromBase64(value) : null;
  if (!bytes) return field.expect('bytes, or their Base64');
  if (bytes.length <= LIMITS.fileBytes) return bytes;
  return field.fail(`has over ${figure(LIMITS.fileBytes / 1e6)} MB, which is the limit.`, 'LIMIT_EXCEEDED');
}
