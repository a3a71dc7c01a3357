// Least known radii of equal balls that cover a unit shape once. Facts only, each with its credit.

/**
 * `LISTED_AS_PROVED`: its source names a proof that was not checked. `NUMERICAL`: a good computed covering that nobody
 * claims as a record. `SUPERSEDED`: a smaller radius is known to cover. `OWN`: kcover's, and not published.
 */
export type RecordStatus =
  'PROVED' | 'LISTED_AS_PROVED' | 'BEST_KNOWN' | 'CONSTRUCTION' | 'NUMERICAL' | 'SUPERSEDED' | 'OWN';

/** The least known radius of so many equal circles or balls that cover a unit shape once. */
export interface KnownRecord {
  /** As `--domain` takes it. */
  domain: string;
  dimensions: number;
  circles: number;
  /** A covering of this radius exists. */
  radius: number;
  /** The least that the source's figure can mean. Only a smaller radius surely lies below it. */
  leastRadius: number;
  status: RecordStatus;
  credit: string;
  source: string | null;
}

/** Radii that agree to six digits match. */
export type Standing = 'BELOW' | 'MATCHES' | 'ABOVE';

/** A record that a result's covering matches or lies below. Its radii are for the unit shape, as `found` is. */
export type RecordReached = KnownRecord & { found: number; standing: Standing };

/** Where each figure was read. */
export const SOURCES = {
  FRIEDMAN: 'https://erich-friedman.github.io/packing/',
  TAN: 'https://github.com/Parcly-Taxel/Shibuya',
  BIRGIN: 'https://github.com/johngardenghi/bglcovering',
  WIKIPEDIA: 'https://en.wikipedia.org/wiki/Disk_covering_problem',
  QUOTED: 'Report HUT-TCS-A62, as quoted at https://github.com/elder-plinius/V3R1T4S',
  WYNN: 'MathOverflow, “Covering a unit ball with balls half the radius”',
  JOOS: 'Beiträge zur Algebra und Geometrie 49 (2008), with its erratum of 2009',
  NONE: null,
};

/** Two radii are the least that the figure can mean, where it was cut short or falls short of covering, and one that covers. */
export type RecordRow = [
  circles: number,
  radius: number | [number, number],
  status: RecordStatus,
  credit: string,
  source: keyof typeof SOURCES,
];

export const SQUARE: RecordRow[] = [
  [1, 0.70710678118655, 'PROVED', 'elementary', 'FRIEDMAN'],
  [2, 0.55901699437495, 'PROVED', 'elementary', 'FRIEDMAN'],
  [3, 0.50389110926866, 'PROVED', 'Nagy 1974', 'FRIEDMAN'],
  [4, 0.35355339059328, 'PROVED', 'Nagy 1974', 'FRIEDMAN'],
  [5, 0.32616058400399, 'PROVED', 'Melissen 1997', 'TAN'],
  [6, 0.29872706223692, 'BEST_KNOWN', 'Melissen 1997', 'TAN'],
  [7, 0.27429188517744, 'PROVED', 'Melissen 1997', 'FRIEDMAN'],
  [8, [0.2602811, 0.2603489], 'BEST_KNOWN', 'Melissen and Schuur 1997', 'FRIEDMAN'],
  [9, [0.2306273, 0.2306806], 'BEST_KNOWN', 'Nurmela and Östergård 2000', 'FRIEDMAN'],
  [10, 0.21823351279309, 'BEST_KNOWN', 'Tarnai and Gáspár 1995', 'FRIEDMAN'],
  [11, [0.2124946, 0.2125399], 'BEST_KNOWN', 'Melissen and Schuur 1997', 'FRIEDMAN'],
  [12, [0.2022653, 0.2023063], 'BEST_KNOWN', 'Nurmela and Östergård 2000', 'FRIEDMAN'],
  [20, [0.15224253, 0.15224981], 'NUMERICAL', 'Birgin, Gardenghi and Laurain', 'BIRGIN'],
  [30, 0.12203686881945, 'BEST_KNOWN', 'Nurmela and Östergård 2000', 'QUOTED'],
  [40, [0.10584808, 0.10586342], 'NUMERICAL', 'Birgin, Gardenghi and Laurain', 'BIRGIN'],
  [50, [0.09440316, 0.09441551], 'NUMERICAL', 'Birgin, Gardenghi and Laurain', 'BIRGIN'],
  [60, [0.08434237, 0.08434765], 'NUMERICAL', 'Birgin, Gardenghi and Laurain', 'BIRGIN'],
  [70, [0.07830113, 0.07830798], 'NUMERICAL', 'Birgin, Gardenghi and Laurain', 'BIRGIN'],
  [80, [0.07304351, 0.07304949], 'NUMERICAL', 'Birgin, Gardenghi and Laurain', 'BIRGIN'],
  [90, [0.06817339, 0.06817919], 'NUMERICAL', 'Birgin, Gardenghi and Laurain', 'BIRGIN'],
  [100, [0.06493807, 0.06494395], 'NUMERICAL', 'Birgin, Gardenghi and Laurain', 'BIRGIN'],
];

export const TRIANGLE: RecordRow[] = [
  [1, 0.57735026918963, 'PROVED', 'elementary', 'FRIEDMAN'],
  [2, 0.5, 'PROVED', 'elementary', 'FRIEDMAN'],
  [3, 0.28867513459482, 'PROVED', 'elementary', 'FRIEDMAN'],
  [4, 0.26794919243113, 'PROVED', 'Melissen 1997', 'FRIEDMAN'],
  [5, 0.25, 'PROVED', 'Melissen 1997', 'FRIEDMAN'],
  [6, 0.19245008972988, 'PROVED', 'Melissen 1997', 'FRIEDMAN'],
  [7, [0.1852194, 0.1852538], 'BEST_KNOWN', 'Schuur 1997', 'FRIEDMAN'],
  [8, [0.1769911, 0.1770225], 'BEST_KNOWN', 'Schuur 1997', 'FRIEDMAN'],
  [9, 0.16666666666667, 'PROVED', 'Melissen 1997', 'FRIEDMAN'],
  [10, 0.14433756729741, 'BEST_KNOWN', 'elementary', 'FRIEDMAN'],
  [11, [0.1410437, 0.1410637], 'BEST_KNOWN', 'Nurmela 2000', 'FRIEDMAN'],
  [12, [0.137306, 0.137325], 'BEST_KNOWN', 'Nurmela 2000', 'FRIEDMAN'],
  [13, [0.1326611, 0.1326788], 'BEST_KNOWN', 'Nurmela 2000', 'FRIEDMAN'],
  [14, [0.1275022, 0.1275185], 'BEST_KNOWN', 'Nurmela 2000', 'FRIEDMAN'],
  [15, 0.11547005383793, 'BEST_KNOWN', 'elementary', 'FRIEDMAN'],
  [20, [0.10322261, 0.1032426], 'NUMERICAL', 'Birgin, Gardenghi and Laurain', 'BIRGIN'],
  [30, [0.08087803, 0.08089447], 'NUMERICAL', 'Birgin, Gardenghi and Laurain', 'BIRGIN'],
  [40, [0.0696776, 0.06969446], 'NUMERICAL', 'Birgin, Gardenghi and Laurain', 'BIRGIN'],
  [50, [0.06183307, 0.06184952], 'NUMERICAL', 'Birgin, Gardenghi and Laurain', 'BIRGIN'],
  [60, [0.05599553, 0.05600994], 'NUMERICAL', 'Birgin, Gardenghi and Laurain', 'BIRGIN'],
  [70, [0.05145252, 0.05146698], 'NUMERICAL', 'Birgin, Gardenghi and Laurain', 'BIRGIN'],
  [80, [0.0477716, 0.0477815], 'NUMERICAL', 'Birgin, Gardenghi and Laurain', 'BIRGIN'],
  [90, [0.04514254, 0.04515866], 'NUMERICAL', 'Birgin, Gardenghi and Laurain', 'BIRGIN'],
  [100, [0.04272903, 0.04274008], 'NUMERICAL', 'Birgin, Gardenghi and Laurain', 'BIRGIN'],
];

export const DISC: RecordRow[] = [
  [1, 1, 'PROVED', 'elementary', 'FRIEDMAN'],
  [2, 1, 'PROVED', 'elementary', 'WIKIPEDIA'],
  [3, 0.86602540378444, 'PROVED', 'elementary', 'FRIEDMAN'],
  [4, 0.70710678118655, 'PROVED', 'elementary', 'FRIEDMAN'],
  [5, 0.60938286408071, 'PROVED', 'K. Bezdek 1983', 'TAN'],
  [6, 0.55590521141659, 'PROVED', 'K. Bezdek 1979', 'TAN'],
  [7, 0.5, 'PROVED', 'elementary', 'FRIEDMAN'],
  [8, 0.44504186791263, 'PROVED', 'G. Fejes Tóth 1996', 'TAN'],
  [9, 0.4142135623731, 'PROVED', 'G. Fejes Tóth 1996', 'FRIEDMAN'],
  [10, 0.3949308436347, 'PROVED', 'G. Fejes Tóth 2005', 'TAN'],
  [11, 0.38000674309606, 'SUPERSEDED', 'Melissen 1997', 'TAN'],
  [12, 0.36110308052865, 'SUPERSEDED', 'Melissen 1997', 'TAN'],
  [13, [0.3466204, 0.3467407], 'LISTED_AS_PROVED', 'Tan 2018; proof Zhang and Zhou 2026', 'FRIEDMAN'],
  [14, 0.33173203427624, 'LISTED_AS_PROVED', 'Tan 2018; proof Zhang and Zhou 2026', 'TAN'],
  [15, [0.3180661, 0.3181674], 'LISTED_AS_PROVED', 'Tan 2018; proof Zhang and Zhou 2026', 'FRIEDMAN'],
  [16, [0.3081664, 0.3082615], 'LISTED_AS_PROVED', 'Tan 2018; proof Zhang and Zhou 2026', 'FRIEDMAN'],
  [17, [0.2985074, 0.2985966], 'LISTED_AS_PROVED', 'Tan 2018; proof Zhang and Zhou 2026', 'FRIEDMAN'],
  [18, [0.2901073, 0.2901916], 'LISTED_AS_PROVED', 'Tan 2018; proof Zhang and Zhou 2026', 'FRIEDMAN'],
  [19, 0.27735009811262, 'LISTED_AS_PROVED', 'Tan 2018; proof Zhang and Zhou 2026', 'FRIEDMAN'],
  [20, [0.2707825, 0.270856], 'LISTED_AS_PROVED', 'Tan 2018; proof Zhang and Zhou 2026', 'FRIEDMAN'],
  [21, [0.262812, 0.2628812], 'BEST_KNOWN', 'Tan 2018', 'FRIEDMAN'],
  [22, 0.2532514598351, 'BEST_KNOWN', 'Tan 2018', 'TAN'],
  [23, [0.2499375, 0.25], 'BEST_KNOWN', 'Tan 2018', 'FRIEDMAN'],
  [24, [0.2452783, 0.2453386], 'BEST_KNOWN', 'Tan 2018', 'FRIEDMAN'],
  [25, 0.23914631173811, 'BEST_KNOWN', 'Tan 2018', 'FRIEDMAN'],
];

export const CUBE: RecordRow[] = [
  [2, 3 / 4, 'CONSTRUCTION', 'equal boxes', 'NONE'],
  [4, Math.sqrt(3 / 8), 'CONSTRUCTION', 'equal boxes', 'NONE'],
  [5, [0.58841, 0.58843], 'OWN', 'kcover', 'NONE'],
  [8, Math.sqrt(3) / 4, 'CONSTRUCTION', 'equal boxes', 'NONE'],
  [40, [0.25562, 0.25564], 'OWN', 'kcover', 'NONE'],
];

export const FOUR_CUBE: RecordRow[] = [
  [8, Math.sqrt(5 / 12), 'PROVED', 'Joós 2008', 'JOOS'],
  [16, 1 / 2, 'CONSTRUCTION', 'equal boxes', 'NONE'],
];

export function ballRows(dimensions: number): RecordRow[] {
  const rows: RecordRow[] = [
    [dimensions + 1, Math.sqrt(1 - 1 / dimensions ** 2), 'CONSTRUCTION', 'the simplex', 'NONE'],
    [2 * dimensions, Math.sqrt(1 - 1 / dimensions), 'CONSTRUCTION', 'the cross-polytope', 'NONE'],
  ];
  return dimensions === 3 ? [...rows, [21, [0.49438, 0.4944], 'BEST_KNOWN', 'Ed Wynn', 'WYNN']] : rows;
}
