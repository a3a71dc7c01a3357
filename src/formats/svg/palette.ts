export const INK = '#1b2733';
export const MUTED = '#5b6875';
export const SHADE = '#2b7bba';
export const ZONE = '#7a3fb0';
export const DEMAND = '#a8480b';
export const WITHIN = '#007a5a';
export const ALERT = '#c62828';
export const FONT = { 'font-family': 'system-ui, Helvetica, Arial, sans-serif', 'font-size': 13, fill: INK };

const KINDS = ['#0b4a80', '#c75b00', '#007a5a', '#b0397f', '#8a6d00', '#4a3fb5', '#00838f', '#6d4c41'];

export function kindColor(kind: number): string {
  return KINDS[kind % KINDS.length];
}

/** Each circle is a film of this opacity, so the shade shows the depth. A depth of k is always a light middle tone. */
export function filmOpacity(k: number): number {
  return 1 - 0.5 ** (1 / (k + 1.5));
}
