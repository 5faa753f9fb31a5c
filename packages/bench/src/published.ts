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
  const file = new TextEncoder().encode(
    JSON.stringify(data, (_, value) => (ArrayBuffer.isView(value) ? [...(value as Int32Array)] : value)),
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
    baseline: "a lottery's solve",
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
