/** Lets a subscriber leave at once. A bare generator would hear of it only at its next event, which may never come. */
export function eventsOf<Event>(watch: (signal: AbortSignal) => AsyncIterable<Event>): AsyncIterableIterator<Event> {
  const leaving = new AbortController();
  const events = watch(leaving.signal)[Symbol.asyncIterator]();
  return {
    next: () => events.next(),
    async return() {
      leaving.abort();
      await events.return?.();
      return { done: true, value: undefined };
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
