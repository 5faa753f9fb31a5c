// Rules from columns only rewrite a market, so that every solver can honour them. The steps, in order:
//
// 1. Each section becomes a right agent (`sections.ts`).
// 2. The left lists name sections, and preference formulas order their ties or make them (`left-lists.ts`).
// 3. Friends become teams (`friends.ts`). Those kept apart, and a place's sections, become limits (`own-limits.ts`).
// 4. Priority formulas order the right lists, as priority columns do.
//
// A listed pair that is not allowed stays in the lists, so that choices keep their numbers. The round takes it out of the
// built market, as it does a forbidden pair.
import type { Formulas, MarketData } from '@rsm/io';
import { completed } from '@rsm/io/internal-values';
import type { Message, PackedLists } from '@rsm/stable';
import { errorOf, tiesOf, withLists } from '@rsm/stable/internal';
import type { OfPair } from './formula/of-pair.js';
import { faultAt } from './formula/fault.js';
import { type ColumnValue, type Formula, parsed } from './formula/formula.js';
import { Friendships, placeInCommon, type Two } from './friends.js';
import { LeftOrder } from './left-lists.js';
import { keepingApart, OWN_COLUMNS, pairsApart, withOneSectionEach } from './own-limits.js';
import { MarketScope } from './scope.js';
import { inSections, Sections } from './sections.js';

/** The options of a round that bear on the rewriting. Its formulas come after those of the market's own file. */
export interface ColumnOptions extends Formulas {
  readonly sections?: 'tied' | 'ordered';
  readonly unranked?: 'unacceptable' | 'last';
  readonly unlisted?: 'unacceptable' | 'last';
}

/** Agent → a list in place of its own, as ties. Left lists name places, and `rankers` are places or supervisors. */
export type NewLists = Partial<
  Record<'left' | 'rankers', ReadonlyMap<number, readonly (readonly number[])[]>>
>;

/** What withdrawals, forbidden pairs and new capacities leave of a market. */
export interface Remaining {
  isHere(left: number): boolean;
  isOpen: OfPair<boolean>;
  seatsOf(right: number): number;
}

/** A formula that a pair fails, and the pair's values under its columns. */
export interface BrokenRule {
  readonly formula: string;
  readonly values: ColumnValue[];
}

/** A formula, and its value for each pair. */
interface Bound<T> {
  readonly formula: Formula;
  readonly value: OfPair<T>;
}

/** A market's rules from columns, and the market that they come to. Right agents go by their sections. */
export class ColumnRules {
  /** The rewritten market. It has no sections, formulas, friends or people kept apart. */
  readonly data: MarketData;
  readonly sections: Sections;
  readonly formulas: Formulas;
  /** Whether the left side gave no lists, so that the formulas made them. */
  readonly makesLists: boolean;
  /** Whether those who rank the left side gave any list. */
  readonly hasRightLists: boolean;
  readonly leftOrder: LeftOrder;
  readonly tests: readonly Bound<boolean>[];
  readonly priorities: readonly Bound<number>[];
  readonly friendships: Friendships;
  readonly apart: readonly Two[];
  private readonly score: OfPair<number> | undefined;
  private readonly scope: MarketScope;
  private readonly unanswered: ReadonlySet<number>;

  constructor(
    /** The market as its files give it. */
    readonly read: MarketData,
    readonly options: ColumnOptions,
    private readonly newLists: NewLists = {},
    private readonly remaining?: Remaining,
  ) {
    this.unanswered = new Set(read.left.unanswered);
    this.formulas = formulasOf(read, options);
    const { allow, priority, preference, score } = parsed(this.formulas);
    const isOrdered = options.sections ? options.sections === 'ordered' : read.right.sections?.isOrdered;
    this.sections = new Sections(read.right, isOrdered === true);
    requireNoCouples(read, this.sections);
    const given = asGiven(read, newLists);
    this.hasRightLists = (given.supervisors ?? given.right).preferences.entries.length > 0;
    this.makesLists = read.left.hasNoLists === true && Object.keys(this.formulas).length > 0;

    const scope = (this.scope = new MarketScope(given, this.sections));
    this.tests = allow.map((formula) => ({ formula, value: scope.testOf(formula) }));
    this.leftOrder = new LeftOrder(
      this.sections,
      this.allows,
      preference.map((formula) => scope.numberOf(formula)),
    );
    const preferences = this.leftLists(given.left.preferences);
    if (this.makesLists) scope.madeLists = preferences;
    this.priorities = priority.map((formula) => ({ formula, value: scope.numberOf(formula) }));
    this.score = score.length > 0 ? scope.numberOf(score[0]) : undefined;

    let data = inSections(given, this.sections);
    data = { ...data, left: { ...data.left, preferences } };
    data = { ...data, completion: this.completionOf(data) };
    this.apart = pairsApart(read.left);
    this.friendships = this.friendshipsIn(data);
    data = withOneSectionEach(keepingApart(data, this.apart), this.sections);
    this.data = completed({
      ...data,
      left: { ...data.left, teams: this.friendships.teams, friends: undefined, apart: undefined },
      formulas: undefined,
    });
  }

  /** Whether every `allow` formula holds. Each is worked out only where those before it hold. */
  readonly allows: OfPair<boolean> = (l, r) => {
    for (let at = 0; at < this.tests.length; at++) if (!this.tests[at].value(l, r)) return false;
    return true;
  };

  get messages(): Message[] {
    const formulas = Object.values(parsed(this.formulas)).flat();
    return [...formulas.flatMap((formula) => this.scope.idleTexts(formula)), ...this.friendships.messages];
  }

  /** Whether the formulas made a left agent's list. Someone who stands only in a joined table has none. */
  isListMade(l: number): boolean {
    return this.makesLists && !this.unanswered.has(l) && !this.newLists.left?.has(l);
  }

  /** The same rules, with some lists replaced. */
  withLists(newLists: NewLists): ColumnRules {
    return new ColumnRules(this.read, this.options, newLists, this.remaining);
  }

  /** The same rules, with the friends parted whom nothing that remains holds together. Undefined if there are none such. */
  withRemaining(remaining: Remaining): ColumnRules | undefined {
    if (this.remaining || this.friendships.mutual.length === 0) return undefined;
    const anew = new ColumnRules(this.read, this.options, this.newLists, remaining);
    return JSON.stringify(anew.friendships.teams) === JSON.stringify(this.friendships.teams)
      ? undefined
      : anew;
  }

  /** Whether a limit on a column is the one that keeps people apart. */
  keepsApart(column: string | undefined): boolean {
    return column === OWN_COLUMNS.apart;
  }

  /** The first `allow` formula that a pair fails. */
  ruleAgainst(l: number, r: number): BrokenRule | undefined {
    const { formula } = this.tests.find(({ value }) => !value(l, r)) ?? {};
    return formula && { formula: formula.text, values: formula.valuesAt(this.scope, l, r) };
  }

  /** The data, or an edit of it, with the `score` formula's points as the left side's scores. */
  scored(data: MarketData): MarketData {
    const { left } = data;
    const { score, allows } = this;
    if (!score) return data;
    const teamOf = new Map(left.teams?.flatMap(({ members }) => members.map((l) => [l, members])));
    const scores = left.names.map((_, l) => {
      // A member of a team who gave no list goes where the others do.
      const own = tiesOf(left.preferences, l).flat();
      const places =
        own.length > 0 ? own : (teamOf.get(l) ?? []).flatMap((mate) => tiesOf(left.preferences, mate).flat());
      return [l, new Map(places.filter((r) => allows(l, r)).map((r) => [r, score(l, r)]))] as const;
    });
    return { ...data, left: { ...left, scores: new Map(scores) } };
  }

  private friendshipsIn(data: MarketData): Friendships {
    const { allows, options, remaining } = this;
    const friendships = new Friendships(data.left, placeInCommon(data, allows, options));
    if (!remaining) return friendships;
    const { isHere, isOpen, seatsOf } = remaining;
    const isInCommon = placeInCommon(data, (l, r) => allows(l, r) && isOpen(l, r), options, seatsOf);
    return new Friendships(data.left, (members) => isInCommon(members.filter(isHere)), {
      friendships,
      isHere,
    });
  }

  private leftLists(given: PackedLists): PackedLists {
    if (!this.makesLists && !this.sections.hasSeveral && !this.leftOrder.hasPreferences) return given;
    return this.leftOrder.lists(
      given,
      this.makesLists ? (l) => this.isListMade(l) : undefined,
      this.read.left.refused,
    );
  }

  /** How the right lists follow from the left ones. A pair that is not allowed comes last, and no formula is worked out for it. */
  private completionOf({ right, supervisors }: MarketData): MarketData['completion'] {
    const { completion } = this.read;
    if (!completion && this.priorities.length === 0) return undefined;
    if (supervisors) this.requireOneOrderEach();
    // A supervisor ranks alike for all projects, so any that is allowed stands for the rest.
    const projectsOf = supervisors?.names.map((_, v) =>
      [...right.names.keys()].filter((r) => supervisors.supervisorOf[r] === v),
    );
    const pairKeys = this.priorities.map(({ value }): OfPair<number> => {
      const keyOf: OfPair<number> = (l, r) => (this.allows(l, r) ? -value(l, r) : Infinity);
      return projectsOf ? (l, v) => Math.min(...projectsOf[v].map((r) => keyOf(l, r))) : keyOf;
    });
    return {
      given: (supervisors ?? right).preferences,
      takesAll:
        Boolean(completion?.takesAll) || (pairKeys.length > 0 && this.options.unranked !== 'unacceptable'),
      priorities: completion?.priorities ?? [],
      pairKeys,
    };
  }

  private requireOneOrderEach(): void {
    for (const { formula } of this.priorities) {
      const reference = formula.references.find((own) => this.scope.dependsOnRight(own));
      if (reference)
        throw faultAt(
          formula,
          reference.at,
          "this depends on the project, but a supervisor has one order for all their projects. Name only the left side's columns.",
        );
    }
  }
}

/** Those of a market's file, and then those of its round. A field with none is left out. */
export function formulasOf({ formulas: own = {} }: MarketData, round: Formulas): Formulas {
  const lists = (['allow', 'priority', 'preference'] as const).map(
    (field) => [field, [...new Set([...(own[field] ?? []), ...(round[field] ?? [])])]] as const,
  );
  const score = round.score ?? own.score;
  return {
    ...Object.fromEntries(lists.filter(([, texts]) => texts.length > 0)),
    ...(score !== undefined && { score }),
  };
}

/** The market with only the lists that people gave. */
function asGiven(read: MarketData, newLists: NewLists): MarketData {
  const party = read.supervisors ? 'supervisors' : 'right';
  const relisted = (lists: PackedLists, changes: NewLists['left']) =>
    changes ? withLists(lists, changes) : lists;
  const rankers = read[party]!;
  return {
    ...read,
    left: { ...read.left, preferences: relisted(read.left.preferences, newLists.left) },
    [party]: {
      ...rankers,
      preferences: relisted(read.completion?.given ?? rankers.preferences, newLists.rankers),
    },
    completion: undefined,
  };
}

function requireNoCouples({ left }: MarketData, { hasSeveral }: Sections): void {
  if (left.couples && hasSeveral)
    throw errorOf(
      'unfit-combination',
      undefined,
      'Couples cannot be combined with sections, since their pairs of places do not say which. Make each section a place of its own.',
      { code: 'RSM_UNSUPPORTED' },
    );
}
