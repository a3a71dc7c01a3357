import type { RunDetailsFragment, UpdateRunMutationVariables } from '../generated/operations.js';
import { splitTags } from '../text/labels.js';

/** The fields that were touched, each with what its author saw then. The others follow the archive. */
export interface RunEdit {
  tags?: { seen: string[]; typed: string };
  notes?: { seen: string; typed: string };
  hidden?: boolean;
}

/** Only what was touched. Tags are merged into the `current` ones; notes must still be those that were seen. */
export function updateOf(
  current: Pick<RunDetailsFragment, 'id' | 'tags'>,
  { tags, notes, hidden }: RunEdit,
): UpdateRunMutationVariables['input'] {
  return {
    id: current.id,
    tags: tags && mergeTags(tags, current.tags),
    notes: notes?.typed,
    hidden,
    expected: { tags: tags && current.tags, notes: notes?.seen },
  };
}

function mergeTags({ seen, typed }: NonNullable<RunEdit['tags']>, current: string[]): string[] {
  const pieces = splitTags(typed);
  // A tag from the API may hold a comma, and stays whole for as long as all its pieces do.
  const kept = seen.filter((tag) => splitTags(tag).every((piece) => pieces.includes(piece)));
  const added = pieces.filter((piece) => !kept.flatMap(splitTags).includes(piece));
  return [...new Set([...current.filter((tag) => kept.includes(tag) || !seen.includes(tag)), ...added])];
}
