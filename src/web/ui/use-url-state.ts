import { useEffect, useState } from 'react';
import { navigate, useSearch } from 'wouter/use-browser-location';

export interface UrlState {
  /** Empty where the URL does not have it. */
  get: (name: string) => string;
  set: (name: string, value: string) => void;
  clear: () => void;
  query: string;
}

/** A view's filters and order live in the URL, so that a link shares the view. */
export function useUrlState(): UrlState {
  const parameters = new URLSearchParams(useSearch());
  return {
    query: parameters.toString(),
    get: (name) => parameters.get(name) ?? '',
    set(name, value) {
      const next = new URLSearchParams(parameters);
      if (value) next.set(name, value);
      else next.delete(name);
      navigate(`${location.pathname}${next.size > 0 ? '?' : ''}${next}`, { replace: true });
    },
    clear: () => navigate(location.pathname),
  };
}

/** The value once it has stopped changing, so that typing asks the server once. */
export function useSettled<Value>(value: Value, milliseconds = 200): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), milliseconds);
    return () => clearTimeout(timer);
  }, [value, milliseconds]);
  return settled;
}
