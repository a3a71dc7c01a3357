/** A periodic covering by equal circles, up to its scale: a motif repeated by (1, 0) and (shear, height). */
export interface MultipleMotif {
  k: number;
  shear: number;
  height: number;
  /** The centers besides the origin, in those two vectors. */
  others: [number, number][];
}

/**
 * K-fold coverings that are thinner than any lattice that `thinnestLattice` finds. They are the best of a numerical
 * search over cells with up to 14 centers, which found none for k = 4 and 5. The radius is always worked out afresh.
 */
export const MULTIPLE_MOTIFS: MultipleMotif[] = [
  // Density 2.3444, against 2.4184 for two hexagonal coverings.
  {
    k: 2,
    shear: 0.058108 / 1.760325,
    height: 3.044977 / 1.760325,
    others: [
      [0.598992, 0.477522],
      [0.603075, 0.59142],
      [0.202067, 0.068942],
    ],
  },
  // 3.2982 against 3.4356.
  {
    k: 3,
    shear: 0.5,
    height: Math.sqrt(3) / 2,
    others: [
      [0.183504, 0.632993],
      [0.816496, 0.816496],
    ],
  },
  // 6.5468 against 6.5834.
  {
    k: 6,
    shear: 0,
    height: 1.625549 / 0.885613,
    others: [
      [1 / 2, 1 / 6],
      [1 / 2, 5 / 6],
    ],
  },
  // 7.5606 against 7.6730.
  { k: 7, shear: 0.494815 / 1.151207, height: 0.72189 / 1.151207, others: [[0.550731, 0.562191]] },
  // 8.5713 against 8.6524.
  { k: 8, shear: 0.5, height: 1.157504 / 0.633305, others: [[0.233738, 0.532524]] },
];
