import { useSyncExternalStore } from 'react';
import { createSavedStore, createStore } from './store.js';

export type Theme = 'light' | 'dark';

const systemDark = matchMedia('(prefers-color-scheme: dark)');
const chosen = createSavedStore('kcover.theme');
const current = createStore<Theme>('light');

function systemTheme(): Theme {
  return systemDark.matches ? 'dark' : 'light';
}

function applyTheme(): void {
  const choice = chosen.get();
  const theme = choice === 'light' || choice === 'dark' ? choice : systemTheme();
  document.documentElement.dataset.theme = theme;
  current.set(theme);
}

applyTheme();
chosen.subscribe(applyTheme);
systemDark.addEventListener('change', applyTheme);

export function useTheme(): Theme {
  return useSyncExternalStore(current.subscribe, current.get);
}

/** Choosing what the system has goes back to following the system. */
export function chooseTheme(theme: Theme): void {
  chosen.set(theme === systemTheme() ? null : theme);
}
