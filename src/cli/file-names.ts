import { realpath } from 'node:fs/promises';
import { readShorthand } from '../formats/shorthand.js';
import { InputError } from '../problem/input-error.js';
import { usageError } from './files.js';
import { printable } from './printable.js';
import type { ProblemFlags } from './problem-flags.js';
import { pathIn } from './read-file.js';

const LABEL =
  /\b(domain\.(text|file|points(Text|File))|circles(Text|File)|parameters\.((existing|sites)(Text|File)|(zones\[\d+\]\.area|forbidden\[\d+\]|within)\.(text|file)|circles|budget|share|within))/g;

/** Messages name the field that held a file's text. At the command line, people know it by its path. */
export class FileNames {
  private readonly paths: Map<string, string | undefined>;

  constructor(
    private readonly flags: ProblemFlags,
    circles?: string,
  ) {
    this.paths = new Map([
      ['domain.text', flags.domain],
      ['domain.pointsText', flags.points],
      ['parameters.within.text', flags.within],
      ...(['circles', 'budget', 'share', 'within'] as const).map(
        (name) => [`parameters.${name}`, flags[name] && `--${name}`] as const,
      ),
      ['circlesText', circles],
      ['parameters.existingText', flags.existing],
      ['parameters.sitesText', flags.sites],
      ...(flags.zone ?? []).map(
        (zone, i) => [`parameters.zones[${i}].area.text`, zone.replace(/^[^:]*:/, '')] as const,
      ),
      ...(flags.forbidden ?? []).map((path, i) => [`parameters.forbidden[${i}].text`, path] as const),
    ]);
  }

  /**
   * Refuses to write over a file that is read, such as a GeoPackage with other layers. A result may be renewed. Scripts
   * may rely on `solve` replacing a CSV or GeoJSON of areas, circles or sites, so that gets a warning.
   */
  async checkApart(outs: string[]): Promise<void> {
    const fileAt = (path: string): Promise<string | null> => realpath(path).catch(() => null);
    const read = await Promise.all([...this.paths.values()].map((argument) => argument && fileAt(pathIn(argument))));
    const mayReplace = !this.flags.points && !this.paths.get('circlesText');
    for (const out of outs.filter((path) => !/\.(json|html)$/i.test(path))) {
      const file = await fileAt(out);
      if (!file || !read.includes(file)) continue;
      const input = `${JSON.stringify(out)}, which is one of the inputs.`;
      if (mayReplace && /\.(csv|geojson)$/i.test(out)) this.warn([`--out replaces ${input}`]);
      else throw usageError(`--out would replace ${input} Name another file.`);
    }
  }

  warn(warnings: string[]): void {
    for (const warning of warnings) console.error(`Warning: ${printable(this.named(warning))}`);
  }

  /** Runs a task, and puts the paths into any refusal. */
  async naming<T>(task: () => Promise<T>): Promise<T> {
    try {
      return await task();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.userErrors.map((fault) => ({ ...fault, message: this.named(fault.message) })));
    }
  }

  private named(message: string): string {
    const { domain } = this.flags;
    const isFile = (): boolean => domain !== undefined && domain !== '-' && !readShorthand(domain);
    return message
      .replace(LABEL, (label) => {
        const path = this.paths.get(label.replace(/File$/, 'Text').replace(/file$/, 'text')) ?? label;
        return path === '-' ? 'standard input' : path;
      })
      .replace(/^from (?=is a result|does not pass)/, '--from ')
      .replace(/give it as the request/, 'give it as --request')
      .replace(/\S+\.crs must/, '--crs must')
      .replace(/(?<=\bbut the domain)(?= is| seems)/, () => (isFile() ? ` (${domain})` : ''));
  }
}
