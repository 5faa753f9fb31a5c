import { generateMarket } from '@rsm/matching';
import { openRound, type Round, runRound, withChanges } from '@rsm/round';
import { type Benchmarks, raceAsync, type Ratio } from './measure.js';

/** Times some work on a published round with ties kept, against a lottery's solve. The market is of WPI's size. */
async function againstLottery(
  work: string,
  target: number,
  run: (published: Round, files: Record<string, Uint8Array>) => Promise<unknown>,
): Promise<Ratio> {
  const data = generateMarket({ kind: 'short', size: 1000, listLength: 12, seats: 20, ties: 0.7 });
  const sideOf = ({ preferences, tiers, capacities }: typeof data.left, own: string, other: string) => {
    const groupsOf = (agent: number) => {
      const groups = new Map<number, string[]>();
      preferences[agent].forEach((one, i) =>
        groups.set(tiers![agent][i], [...(groups.get(tiers![agent][i]) ?? []), other + one]),
      );
      return [...groups.values()];
    };
    return {
      preferences: Object.fromEntries(preferences.map((_, agent) => [own + agent, groupsOf(agent)])),
      capacities: Object.fromEntries(preferences.map((_, agent) => [own + agent, capacities?.[agent] ?? 1])),
    };
  };
  const file = new TextEncoder().encode(
    JSON.stringify({ left: sideOf(data.left, 's', 'p'), right: sideOf(data.right, 'p', 's') }),
  );
  const [round, files] = [{ market: ['m.json'] }, { 'm.json': file }];
  const published = await (await openRound({ ...round, ties: 'keep' }, files)).publish();
  const [time, baselineTime] = await raceAsync([
    () => run(published, files),
    () => runRound(round, files, { brief: true, glance: true }),
  ]);
  return {
    table: 'speed',
    work: `Published, 1,000 applicants with ties kept: ${work}`,
    baseline: "a lottery's solve, with its quick pass",
    time,
    baselineTime,
    target,
  };
}

const someone = ({ editions }: Round) => editions![0].matching[0][0];

export const published: Benchmarks = {
  'published explain': () =>
    againstLottery('`explain`', 1.5, async (round, files) =>
      (await openRound(round, files)).explain(someone(round), { side: 'left' }),
    ),
  'published withdrawal': () =>
    againstLottery('one withdrawal', 3, (round, files) =>
      runRound(withChanges(round, [{ without: [`left:${someone(round)}`] }]), files, { brief: true }),
    ),
};
