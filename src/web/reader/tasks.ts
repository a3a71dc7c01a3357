// What the reader's worker can do. Uniting and checking a long coastline takes seconds, which would freeze a page.
export { describeFile } from '../../formats/describe-file.js';
export { readProblem } from '../../formats/read-problem.js';
export { readDraft } from '../form/read-draft.js';
