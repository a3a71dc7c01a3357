import { InvalidArgumentError } from 'commander';

// Readers of flags' values, for commander.

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function finiteNumber(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a number.');
}

/** For a flag that takes items with commas between, and may be repeated. */
export function listOf<Item>(read: (text: string) => Item): (text: string, earlier?: Item[]) => Item[] {
  return (text, earlier = []) => [...earlier, ...text.split(',').map(read)];
}

/** Gives the enum value: `relative-gap` is `RELATIVE_GAP`. */
export function oneOf(choices: string[]): (text: string) => string {
  return (text) => {
    if (choices.includes(text.toLowerCase())) return text.toUpperCase().replaceAll('-', '_');
    throw new InvalidArgumentError(`Choose from ${choices.join(', ')}.`);
  };
}
