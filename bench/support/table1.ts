/** The domain of Table 1 in Khorkov and Galiev (2021). */
export const TABLE_1_DOMAIN = { rectangle: { width: 1.22, height: 0.82 } };

/** Its 16 cells, each with the cheapest mix (large, small) known to cover with free centers. */
export const TABLE_1: { k: number; radii: number[]; best: number[] }[] = [
  { k: 1, radii: [0.55, 0.3], best: [0, 6] },
  { k: 1, radii: [0.55, 0.25], best: [1, 4] },
  { k: 1, radii: [0.55, 0.2], best: [0, 12] },
  { k: 1, radii: [0.45, 0.3], best: [0, 6] },
  { k: 1, radii: [0.45, 0.25], best: [2, 2] },
  { k: 1, radii: [0.45, 0.2], best: [0, 12] },
  { k: 1, radii: [0.35, 0.3], best: [0, 6] },
  { k: 1, radii: [0.35, 0.25], best: [2, 4] },
  { k: 2, radii: [0.55, 0.3], best: [1, 8] },
  { k: 2, radii: [0.55, 0.25], best: [2, 7] },
  { k: 2, radii: [0.55, 0.2], best: [0, 24] },
  { k: 2, radii: [0.45, 0.3], best: [0, 12] },
  { k: 2, radii: [0.45, 0.25], best: [4, 4] },
  { k: 2, radii: [0.45, 0.2], best: [0, 24] },
  { k: 2, radii: [0.35, 0.3], best: [2, 9] },
  { k: 2, radii: [0.35, 0.25], best: [4, 8] },
];
