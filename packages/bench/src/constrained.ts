import assert from 'node:assert';
import { createConstrainedMarket, solveConstrained } from '@rsm/matching/constrained';
import { type Round, runRound } from '@rsm/round';
import loadHighs from 'highs';
import { withCouples, withTeams } from './constrained-markets.js';
import { type Benchmarks, raceAsync } from './measure.js';
import { couplesProgram, teamsProgram } from './plain-programs.js';

/** Seconds after which HiGHS is given up on. */
const PATIENCE = 60;

async function timed<T>(work: () => T | Promise<T>): Promise<[result: T, time: number]> {
  const began = performance.now();
  return [await work(), performance.now() - began];
}

function solving(json: object, round: Partial<Round> = {}) {
  const files = { 'm.json': new TextEncoder().encode(JSON.stringify(json)) };
  return () => runRound({ market: ['m.json'], ...round }, files, { brief: true });
}

export const constrained: Benchmarks = {
  async 'constrained teams'() {
    const [json, highs] = [withTeams(2000), await loadHighs()];
    const stop = new AbortController();
    const [began, shown] = [performance.now(), { placed: 0, firstChoices: 0 }];
    let isProving = false;
    const [{ standings }, time] = await timed(() =>
      solveConstrained(createConstrainedMarket(json, { unranked: 'last' }), {
        keepTies: true,
        signal: stop.signal,
        onProgress({ stage, placed, firstChoices }) {
          if (performance.now() < began + 2000) Object.assign(shown, { placed, firstChoices });
          // What follows the proof is the search for later goals, which the plain program leaves out.
          if (isProving && stage === 'search') stop.abort();
          isProving = stage === 'proof';
        },
      }),
    );
    const [[placed, sum], baselineTime] = await timed(() => {
      const program = teamsProgram(json);
      const least = (text: string) => Math.round(highs.solve(text, { mip_rel_gap: 0 }).ObjectiveValue);
      const most = -least(program());
      return [most, least(program(most))];
    });
    const [, ours, ranks] = standings;
    assert(ranks.proven && ours.value === placed && ranks.value === sum + 7 * (2000 - placed));
    const work = `2,000 students with teams, minimums and two limits, proven for \`placed\` and \`ranks\` (${shown.placed} placed and ${shown.firstChoices} first within 2 s)`;
    return {
      table: 'speed',
      work,
      baseline: 'HiGHS on the plain program',
      time,
      baselineTime,
      target: 1,
      aim: 0.25,
    };
  },

  async 'constrained couples, small'() {
    const [json, highs] = [withCouples(100, 30, 10, 5), await loadHighs()];
    const solve = (effort: number) =>
      solveConstrained(createConstrainedMarket(json), { goals: ['stable', 'placed'], effort });
    const weighed = ({ complainers, matching }: Awaited<ReturnType<typeof solve>>) =>
      1000 * complainers.length - matching.size;
    const best = weighed(await solve(10));
    let effort = 1 / 1024;
    while (weighed(await solve(effort)) > best) effort *= 2;
    const [time] = await raceAsync([() => solve(effort)]);
    const [{ ObjectiveValue: theirs }, baselineTime] = await timed(() =>
      highs.solve(couplesProgram(json, 1000), {
        objective_target: best + 0.5,
        mip_rel_gap: 0,
        time_limit: PATIENCE,
      } as object),
    );
    assert(theirs > best - 0.5);
    const baseline = `HiGHS on the plain program${theirs > best + 0.5 ? ', stopped short of it' : ''}`;
    return {
      table: 'speed',
      work: '100 people with 30 couples, to the best result',
      baseline,
      time,
      baselineTime,
      target: 0.01,
    };
  },

  async 'constrained couples, large'() {
    const [{ complainers, market }, time] = await timed(solving(withCouples(42_000, 1200, 6, 12)));
    const bytes = 1024 * process.resourceUsage().maxRSS;
    const work = `42,000 people with 1,200 couples, whole process: ${complainers!.length} with a complaint`;
    const limit = {
      text: '30 s, 1 GB, 96 with a complaint',
      holds: time < 30_000 && bytes < 2 ** 30 && complainers!.length <= 96,
    };
    return { table: 'growth', work, entries: 2 * market.pairs, time, bytes, limit };
  },
};
