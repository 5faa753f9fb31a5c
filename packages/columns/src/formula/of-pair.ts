/** A function of a left and a right agent. */
export type OfPair<T> = (left: number, right: number) => T;
