// Refusals for an argument that is the wrong kind of market, or no market at all.
import { RsmError } from '../error.js';

const KINDS = {
  twoSided: {
    words: 'a two-sided market',
    builders: 'createMarket or marketFromIndices',
    solver: 'solve or solveTied',
  },
  group: { words: 'a group', builders: 'createGroup or groupFromIndices', solver: 'solveRoommates' },
  supervised: {
    words: 'a market with supervisors',
    builders: 'createProjectMarket or projectMarketFromIndices',
    solver: 'solveProjects',
  },
  constrained: {
    words: 'a market with teams, couples or limits',
    builders: 'createConstrainedMarket or constrainedMarketFromIndices',
    solver: 'solveConstrained',
  },
};

export type MarketKind = keyof typeof KINDS;

/** What all kinds of market show of themselves. `instanceof` would fail between the ESM and CJS builds. */
interface AnyMarket {
  readonly marketKind?: MarketKind;
}

/** Throws unless a value is a market of this kind. A group is a two-sided market too: it has everyone on both sides. */
export function requireKind(market: unknown, kind: MarketKind): void {
  const given = (market as AnyMarket | undefined)?.marketKind;
  if (given === kind || (given === 'group' && kind === 'twoSided')) return;
  const { words, builders } = KINDS[kind];
  if (given === undefined)
    throw new RsmError(
      `This is not ${words} yet. Pass it through ${builders}, or give the plain object to solveMarket from @rsm/round.`,
    );
  throw new RsmError(
    `This is ${KINDS[given].words}, and this call needs ${words}. Solve it with ${KINDS[given].solver}, or make the other kind with ${builders}.`,
  );
}

export function requireMatching(matching: unknown): void {
  if ((matching as { agents?: unknown } | undefined)?.agents) return;
  throw new RsmError(
    'This is not a Matching. To make one from pairs of names, call Matching.from(market, pairs).',
  );
}
