/** The query string that the server's file routes read: a list repeats its name, and an object is JSON. */
export function searchOf(parameters: Record<string, unknown>): URLSearchParams {
  const pairs = Object.entries(parameters).flatMap(([name, value]) =>
    [value ?? []].flat().map((item) => [name, typeof item === 'string' ? item : JSON.stringify(item)]),
  );
  return new URLSearchParams(pairs);
}
