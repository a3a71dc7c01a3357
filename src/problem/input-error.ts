export interface UserError {
  /** Names the cause and what would do. */
  message: string;
  /** In capitals, such as `INVALID_VALUE` or `LIMIT_EXCEEDED`. */
  code: string;
  /** The path within the input, such as ["parameters", "radii"]. */
  field?: string[];
  /** Where in the domain, if anywhere. */
  point?: number[];
}

/** The input is at fault, not kcover: exit status 2 on the command line, `userErrors` in the API. */
export class InputError extends Error {
  readonly userErrors: UserError[];

  constructor(errors: UserError | UserError[]) {
    const userErrors = [errors].flat();
    super(userErrors.map((error) => error.message).join('\n'));
    this.name = 'InputError';
    this.userErrors = userErrors;
  }
}
