import type { MarketData } from '@rsm/io';
import type { ErrorModel, RsmError } from '@rsm/matching';
import { errorOf, hasSeveralSeats, isHard, type Terms, toDo } from '@rsm/matching/internal';
import type { Round } from '../round/round.js';
import { hasFormulas } from '../columns/load.js';

interface About {
  /** What a refusal calls it. */
  readonly words: string;
  /** The field of a round that asks for it, and is removed to do without. */
  readonly field?: keyof Round;
  /** Whether a round asks for it. The others are asked for by a command. */
  readonly isAsked?: (round: Round, data: MarketData) => boolean;
  /** Whether it only chooses the matching, and so has no part in judging a given one. */
  readonly onlyChooses?: boolean;
}

const ABOUT = {
  keepTies: { words: 'keeping ties', field: 'ties', isAsked: ({ ties }) => ties === 'keep' },
  strongStability: {
    words: 'strong or super stability',
    field: 'stability',
    isAsked: ({ stability = 'weak' }) => stability !== 'weak',
  },
  prove: { words: 'a proof on request', field: 'prove', isAsked: ({ prove }) => prove === true },
  prefer: {
    words: 'a preference by ranks',
    field: 'prefer',
    isAsked: ({ prefer = 'left' }) => prefer !== 'left' && !isHard(prefer),
  },
  hardPrefer: {
    words: 'a preference that takes a search',
    field: 'prefer',
    isAsked: ({ prefer = 'left' }) => isHard(prefer),
    onlyChooses: true,
  },
  near: {
    words: 'staying near an earlier result',
    field: 'near',
    isAsked: ({ near }) => near !== undefined,
    onlyChooses: true,
  },
  newCapacities: {
    words: 'a change of capacity',
    isAsked: ({ newCapacities = {} }) => Object.keys(newCapacities).length > 0,
  },
  leftSeats: {
    words: 'several seats on the left',
    isAsked: (_, { left }) => hasSeveralSeats(left),
  },
  minimums: { words: 'minimums' },
  unlisted: {
    words: 'taking the unlisted last',
    field: 'unlisted',
    isAsked: ({ unlisted }) => unlisted === 'last',
  },
  formulas: {
    words: 'formulas',
    isAsked: (round, { formulas }) => hasFormulas(round) || hasFormulas(formulas),
  },
  sections: { words: 'sections', isAsked: (_, { right }) => right.sections !== undefined },
  friends: {
    words: 'friends, or people kept apart',
    isAsked: (_, { left }) => (left.friends ?? left.apart) !== undefined,
  },
  sideErrors: {
    words: "errors in one side's lists",
    field: 'side',
    isAsked: ({ side }) => side !== undefined,
  },
  scenarios: { words: 'scenarios', field: 'errorsFile' },
  noise: { words: 'noise', field: 'errors', isAsked: ({ errors }) => errors === 'noise' },
  hiddenOrders: {
    words: 'ties that hide an order',
    field: 'errors',
    isAsked: ({ errors }) => errors === 'ties',
  },
  doubts: { words: 'doubtful comparisons or other lists', field: 'errorsFile' },
  rosters: { words: 'rosters' },
  simulation: { words: 'a simulation' },
  redrawTies: { words: 'trying other lotteries' },
  lattice: { words: 'listing all stable matchings' },
  robustLattice: { words: 'listing the robust matchings' },
  brokenLattice: { words: 'listing those that a shift breaks' },
  diagram: { words: 'a diagram' },
  certificate: { words: 'a certificate' },
  verification: { words: 'verifying a certificate' },
  model: { words: "the paper's program" },
} satisfies Record<string, About>;

/** Something that a round or a command may ask for, and that not every kind of market has. */
export type Feature = keyof typeof ABOUT;

export const FEATURES: Readonly<Record<Feature, About>> = ABOUT;

/** What one kind of market can do. Every refusal of a combination comes from this, and so does the docs' table. */
export interface Kind {
  /** What a refusal calls it: "… cannot be combined with supervisors". */
  readonly name: string;
  /** Each feature that it has → the others that rule that feature out. */
  readonly can: Readonly<Partial<Record<Feature, readonly Feature[]>>>;
  readonly terms: Omit<Terms, 'can'>;
}

export function featuresOf(round: Round, data: MarketData): Feature[] {
  return (Object.keys(FEATURES) as Feature[]).filter((feature) => FEATURES[feature].isAsked?.(round, data));
}

export function holdsScenarios(errors: ErrorModel): boolean {
  return errors.kind === 'listed' && errors.entries.some(({ left, right }) => left ?? right);
}

/** Throws unless a kind of market has all these features at once. */
export function requireAble(kind: Kind, asked: readonly Feature[]): void {
  const lacking = asked.find((feature) => !kind.can[feature]);
  if (lacking) throw refusal([lacking], kind.name);
  for (const feature of asked) {
    const rival = kind.can[feature]!.find((other) => asked.includes(other));
    if (rival) throw refusal([feature, rival], FEATURES[rival].words);
  }
}

function refusal(features: Feature[], other: string): RsmError {
  const { words } = FEATURES[features[0]];
  const remedies = features
    .map((feature) => FEATURES[feature])
    .flatMap(({ words: what, field }) =>
      field ? toDo(`Do without ${what}`, { change: { [field]: null } }) : [],
    );
  const text = `${words[0].toUpperCase()}${words.slice(1)} cannot be combined with ${other}.`;
  return errorOf('unfit-combination', undefined, text, {
    code: 'RSM_UNSUPPORTED',
    values: features,
    remedies,
  });
}
