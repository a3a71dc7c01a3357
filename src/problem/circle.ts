export interface Circle {
  center: number[];
  radius: number;
  /** Its site's name. */
  name?: string;
  /** Its kind's price plus its site's, where the problem has prices. */
  price?: number;
}
