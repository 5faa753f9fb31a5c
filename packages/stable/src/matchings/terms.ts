/** Those who take part in a round. */
export type Party = 'left' | 'right' | 'supervisors';

/** The matchings that a result may be compared with. */
export type Baseline = 'leftOptimal' | 'rightOptimal' | 'lottery';

/** How to speak of one kind of market. Its solver gives this, so that no view need ask which kind it has. */
export interface Terms {
  readonly parties: readonly Party[];
  /** Who stands second in a pair, and whose lists rank the left side. */
  readonly partners: 'left' | 'right';
  readonly rankers: Party;
  /** What a result is called. */
  readonly result: string;
  /** What to call a right side that has no name. */
  readonly rightName: string;
  /** Headings for the two of a pair, where the sides' names do not tell them apart. */
  readonly pairHeadings?: readonly [string, string];
  /** The possessive for a partner. */
  readonly its: string;
  /** What a letter says of a choice that is full. */
  readonly wasFull: string;
  /** What an error would lead to, if that is more than a blocking pair. */
  readonly harm?: string;
  /** The captions of the result and of its baselines. `{left}` and `{right}` stand for the sides. */
  readonly captions: Readonly<Record<'own' | Baseline, string>>;
  readonly comparedWith: readonly Baseline[];
  /** What can be done with this kind of market. */
  readonly can: readonly string[];
}

export const TWO_SIDED_TERMS: Terms = {
  parties: ['left', 'right'],
  partners: 'right',
  rankers: 'right',
  result: 'matching',
  rightName: 'options',
  its: 'its',
  wasFull: 'had no place left',
  captions: {
    own: 'Robust matching',
    leftOptimal: 'Gale–Shapley, best for the {left}',
    rightOptimal: 'Gale–Shapley, best for the {right}',
    lottery: 'Ties broken by lottery',
  },
  comparedWith: ['leftOptimal', 'rightOptimal'],
  can: ['keepTies', 'rosters'],
};

/** A market that no round has solved speaks as two sides do. */
export function termsOf(market: object): Terms {
  return (market as { terms?: Terms }).terms ?? TWO_SIDED_TERMS;
}
