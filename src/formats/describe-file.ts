import { Field } from '../problem/field.js';
import { InputError } from '../problem/input-error.js';
import type { FileInput } from '../problem/input.js';
import type { Wanted } from './read/choice.js';
import { FormatError } from './read/format-error.js';
import { readContent } from './read/read-content.js';
import { readFeatures } from './read/read-features.js';

/** What there is to pick from in a file. */
export interface FileOffer {
  layers: string[];
  /** Of the layer that is picked, each with its values, unless they are too many to list. */
  columns: { heading: string; values: string[] }[];
}

const MOST_VALUES = 5000;

/** As much as can be read: the flaws are for the readers to report. */
export function describeFile({
  file,
  wanted,
  withColumns,
}: {
  file: FileInput;
  wanted: Wanted;
  withColumns: boolean;
}): FileOffer {
  const offer: FileOffer = { layers: [], columns: [] };
  const warn = (): void => {};
  try {
    const content = readContent(new Field(file, 'file'), wanted, warn, (names) => (offer.layers = [...new Set(names)]));
    if (!withColumns) return offer;
    const context = { coordinates: undefined, latFirst: false, unnamed: ['x', 'y'], warn };
    const read = readFeatures(content, context);
    offer.columns = [...new Set(read.headings)].filter(Boolean).map((heading) => {
      const texts = new Set<string>();
      for (const { values, headings = read.headings } of read.features) {
        if (texts.add(String(values[headings.indexOf(heading)] ?? '')).size > MOST_VALUES)
          return { heading, values: [] };
      }
      return { heading, values: [...texts].sort() };
    });
  } catch (error) {
    if (!(error instanceof FormatError || error instanceof InputError)) throw error;
  }
  return offer;
}
