import type { NameSet } from '../input/name-set.js';
import type { Layout, ReadOptions } from '../input/options.js';
import type { TableRules } from '../rules/table-rules.js';
import type { Recogniser, Supposition } from './candidate.js';
import { described, isDescribed } from './described.js';
import { isAllowed } from './filter.js';
import { fitOf, type Fitted } from './fit.js';
import { headersOf } from './header.js';
import { Profile } from './profile.js';
import { bareLists } from './recognise/bare-lists.js';
import { beside } from './recognise/beside.js';
import { grids } from './recognise/grid.js';
import { lists } from './recognise/lists.js';
import { matrices } from './recognise/matrix.js';
import { pairs } from './recognise/pairs.js';
import { rankings } from './recognise/ranking.js';
import { sideways } from './recognise/sideways.js';
import { type Roster, rostersOf, sidewaysRostersOf } from './rosters.js';
import { givenScale } from './scale.js';
import type { Surroundings } from './surroundings.js';

/** The usual forms come first, and are offered first. */
const RECOGNISERS: readonly Recogniser[] = [matrices, lists, bareLists, rankings, grids, beside, pairs];

/** One table's profiles and rosters, and its candidates for any supposition about the names. */
export class TableCandidates {
  /** The likeliest first. */
  readonly rosters: readonly Roster[];

  constructor(
    readonly rules: TableRules,
    around: Surroundings,
    private readonly options: ReadOptions,
  ) {
    const grid = rules.view();
    const hasSupervisors = options.supervisors !== undefined;
    const profiles = headersOf(grid, rules, around, givenScale(rules.side, options) !== undefined)
      .filter(({ firstRow }, at) => at === 0 || firstRow < grid.rowCount)
      .map((header) => new Profile(rules, grid, header, around, hasSupervisors));
    // A column with a role of its own shows that the agents are the rows.
    const isInsisted = [
      options.layout,
      rules.side === 'left' ? options.leftLayout : options.rightLayout,
    ].includes('columns');
    const mayTurn = ({ capacityColumn, columns }: Profile) =>
      isInsisted ||
      (capacityColumn < 0 &&
        !columns.some(({ saysChoice, place, index }) => saysChoice && place === 1 && index > 0) &&
        !rules.isNumbered &&
        rules.withRole('name', 'choice', 'ranking', 'rank', 'score').length === 0);
    this.rosters = [
      ...profiles.flatMap((profile) => rostersOf(profile, around)),
      ...profiles.filter(mayTurn).flatMap(sidewaysRostersOf),
    ];
  }

  /** `others` is undefined where only this table says who they are. Their fit is measured against `declared`. */
  under(
    roster: Roster,
    others: NameSet | undefined,
    layout: Layout | undefined,
    declared = others,
  ): Fitted[] {
    const { profile } = roster;
    const columns = profile.free.filter(({ index }) => !roster.nameColumns.includes(index));
    const supposition: Supposition = { profile, roster, columns, others, layout, options: this.options };
    return this.recognisersFor(roster)
      .flatMap((recognise) => recognise(supposition))
      .filter((candidate) => isAllowed(candidate, layout))
      .map((candidate) => ({ ...candidate, fit: fitOf(candidate, declared) }));
  }

  private recognisersFor({ kind, profile }: Roster): readonly Recogniser[] {
    if (kind === 'sideways') return [sideways];
    if (isDescribed(this.rules)) return [described];
    return profile.header.basis === 'numbers' ? [matrices] : RECOGNISERS;
  }
}
