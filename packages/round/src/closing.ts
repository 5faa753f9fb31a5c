import { close, type Market, type Matching } from '@rsm/matching';
import type { WithClosures } from './rules/allocation.js';
import { underfilled } from './rules/minimums.js';
import { cutShort, search } from './search.js';
import type { Setup } from './setup.js';
import { NO_ERRORS, type Request, type Solved, type Solver } from './solvers/solver.js';
import { handOut } from './last-resorts/hand-out.js';

/** Solves a round, and closes the right agents that hold too few. */
export class Closing {
  /** No stable matching has more pairs, whatever is closed: closing never makes room for more. */
  placedAtMost: number | undefined;
  private readonly closures: WithClosures['closures'][0][] = [];
  private market: Market<string>;
  /** The last matching whose search ran to its end, or else the first. */
  private earlier: Matching<string> | undefined;
  private wasCutShort = false;

  constructor(
    private readonly setup: Setup,
    private readonly solver: Solver,
  ) {
    const { publication, near } = setup.rules;
    const { market, closures } = setup.withClosedAsTold();
    this.closures.push(...closures);
    this.market = publication ? solver.keeping(market, near!, publication.isAsReleased) : market;
  }

  /** Closes the emptiest and solves again, until none holds too few. Light solves lead up to each full one. */
  async run(): Promise<Solved & WithClosures> {
    const { rules, inputs } = this.setup;
    for (;;) {
      while (rules.minimums.size > 0) {
        await inputs.clock.pause();
        if (inputs.clock.isLongOver) return this.hurry();
        const light = this.solver.fillsAlike
          ? await this.solver.quickly(this.market)
          : (await this.solve('fill')).matching;
        if (!this.closeEmptiest(light)) break;
      }
      const solved = await this.solve();
      if (!this.closeEmptiest(solved.matching)) return this.result(solved);
    }
  }

  /** With no time left, it closes half of those that hold too few at each step, and searches no more. */
  private async hurry(): Promise<Solved & WithClosures> {
    const { solver } = this;
    const isSound = (matching: Matching<string>) =>
      this.tooEmpty(matching).length === 0 && solver.check(matching, { errors: NO_ERRORS, top: 0 }).stable;
    this.wasCutShort = true;
    for (;;) {
      const quick = await solver.quickly(this.market, this.earlier);
      if (this.closeEmptiest(quick, 0.5)) continue;
      const solved = await this.solve();
      const [largest] = [solved.matching, quick].filter(isSound).sort((a, b) => b.size - a.size);
      if (largest === solved.matching) return this.result(solved);
      if (largest)
        return this.result({
          ...solved,
          matching: largest,
          figures: { ...solved.figures, proven: false, provenGoals: [] },
        });
      if (!this.closeEmptiest(solved.matching, 0.5)) return this.result(solved);
    }
  }

  private async solve(aim?: Request['aim']): Promise<Solved> {
    const { errors, rules, inputs } = this.setup;
    const solved = await search(this.setup, this.solver, this.market, { errors, near: rules.near, aim });
    const { cutShort: isCut, placedAtMost } = solved.figures;
    if (this.closures.length === 0 && (inputs.round.stability ?? 'weak') === 'weak')
      this.placedAtMost = placedAtMost;
    if (!isCut || !this.earlier) this.earlier = solved.matching;
    this.wasCutShort ||= isCut === true;
    return solved;
  }

  private result(solved: Solved): Solved & WithClosures {
    return { ...(this.wasCutShort ? cutShort(solved) : solved), ...this.withLastResorts(solved.matching) };
  }

  private withLastResorts(matching: Matching<string>): WithClosures {
    const found = { matching, closures: this.closures };
    return { ...found, lastResorts: handOut(this.setup, found) };
  }

  private tooEmpty(matching: Matching<string>) {
    const { rules } = this.setup;
    if (rules.minimums.size === 0) return [];
    return underfilled(rules, this.withLastResorts(matching)).filter(({ isPinned }) => !isPinned);
  }

  /** Closes one, or a share of those that hold too few. False if there are none. */
  private closeEmptiest(matching: Matching<string>, share = 0): boolean {
    const all = this.tooEmpty(matching);
    const emptiest = all.slice(0, Math.max(1, share * all.length));
    if (emptiest.length === 0) return false;
    for (const { name, held, minimum } of emptiest) this.closures.push({ name, held, minimum });
    this.market = close(
      this.market,
      emptiest.map(({ name }) => name),
    );
    return true;
  }
}
