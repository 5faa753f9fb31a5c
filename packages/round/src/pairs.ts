export type Pair = [left: string, right: string];

export type PairList = readonly (readonly [string, string])[];

export const keyOf = (pair: readonly [string, string]): string => `${pair[0].length} ${pair[0]}${pair[1]}`;
