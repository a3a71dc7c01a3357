export const USER_ERRORS = 'userErrors { message code field point }';
export const SOLVE = `mutation ($input: SolveInput!) { solve(input: $input) { run { id state } ${USER_ERRORS} } }`;
export const SUBMIT = `mutation ($input: SubmitSolutionInput!) {
  submitSolution(input: $input) { solution { id comparison { id } } ${USER_ERRORS} }
}`;
export const CANCEL = 'mutation ($id: ID!) { cancelRun(id: $id) { run { state } userErrors { code } } }';

export const SQUARE = { rectangle: { width: 1, height: 1 } };

/** One circle covers it, and the search ends as soon as it has proved that. */
export const EASY = { domain: SQUARE, parameters: { radii: [0.75] }, options: { timeLimit: 120, threads: 1 } };

/** Its gap stays open, so it runs until it is cancelled. */
export const ENDLESS = { domain: SQUARE, parameters: { radii: [0.03] }, options: { timeLimit: 600, threads: 1 } };

export function submission(radius: number, domain: object = SQUARE) {
  return { domain, parameters: { radii: [radius] }, circles: [{ center: [0.5, 0.5], radius }] };
}
