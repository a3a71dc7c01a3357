import type { Theme } from '../theme.js';

export interface Palette {
  /** Below k, at k, then one for each circle more. Orange against blues that differ in lightness suits every eye. */
  depths: string[];
  paper: string;
  /** The domain before it is covered. */
  blank: string;
  ink: string;
  outline: string;
  /** Laid on thinly, once for each circle of a thumbnail. */
  wash: string;
  weight: string;
  coast: string;
  border: string;
}

export const PALETTES: Record<Theme, Palette> = {
  light: {
    depths: ['#e8742c', '#dcebfa', '#a9cbee', '#72a6dd', '#447fc4', '#27599b'],
    paper: '#ffffff',
    blank: '#eef1f5',
    ink: '#14202e',
    outline: '#1f4572',
    wash: '#2478dc',
    weight: '#c2500a',
    coast: '#4d8f96',
    border: '#a9a29a',
  },
  dark: {
    depths: ['#f08a3e', '#1a3350', '#27507f', '#3a73ae', '#5e9ad3', '#97c2ec'],
    paper: '#151a21',
    blank: '#212934',
    ink: '#e9eef5',
    outline: '#b5d2f2',
    wash: '#5aa6f5',
    weight: '#ffb066',
    coast: '#5fa3aa',
    border: '#77716a',
  },
};
