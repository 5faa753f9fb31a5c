import { readMarket, writeMarket } from '@rsm/io';
import { generateMarket, marketFromIndices, RobustSolution, seededRandom, solve } from '@rsm/matching';
import { groupFromIndices, solveRoommates, stablePairing } from '@rsm/matching/roommates';
import { type Round, runRound } from '@rsm/round';
import { type Benchmarks, race, raceAsync, type Ratio } from './measure.js';

const encode = (text: string) => new TextEncoder().encode(text);
const range = (count: number) => Array.from({ length: count }, (_, i) => i);
const ratio = (work: string, baseline: string, [time, baselineTime]: number[], target?: number): Ratio => ({
  table: 'speed',
  work,
  baseline,
  time,
  baselineTime,
  target,
});

/** 10,000 students with lists of 10. `owners` rank them, and each owns as many of the 1,000 projects. */
function students(owners: number) {
  const { left } = generateMarket({ kind: 'short', size: 10_000 });
  const random = seededRandom(1);
  const applicants = range(owners).map(() => new Map<string, number>());
  left.preferences.forEach((list, s) => list.forEach((p) => applicants[p % owners].set(`s${s}`, random())));
  return {
    left: {
      preferences: Object.fromEntries(
        left.preferences.map((list, s) => [`s${s}`, Array.from(list, (p) => `p${p}`)]),
      ),
    },
    lists: applicants.map((scores) => [...scores].sort((a, b) => a[1] - b[1]).map(([name]) => name)),
    capacities: Object.fromEntries(range(1000).map((p) => [`p${p}`, 10])),
  };
}

function plainFile(): Uint8Array {
  const { left, lists, capacities } = students(1000);
  return encode(
    JSON.stringify({
      left,
      right: { preferences: Object.fromEntries(lists.map((list, p) => [`p${p}`, list])), capacities },
    }),
  );
}

const run = (file: Uint8Array, rules: Partial<Round> = {}) =>
  runRound({ market: ['m.json'], ...rules }, { 'm.json': file }, { brief: true });

function group(size: number, seed: number) {
  const { preferences } = generateMarket({ kind: 'uniform', size, seed }).left;
  return { preferences: preferences.map((list, person) => list.filter((other) => other !== person)) };
}

function preference(prefer: 'fault-tolerant' | 'equal', kind: 'uniform' | 'opposed'): Ratio {
  const market = marketFromIndices(generateMarket({ kind, size: 1000 }));
  let proven = false;
  const choose = (rule: typeof prefer | 'egalitarian') =>
    new RobustSolution(market, { errors: { kind: 'none' } }).choose(rule);
  const times = race([() => ({ proven } = choose(prefer)), () => choose('egalitarian')], {
    rounds: 1,
    iterations: 3,
    warmup: 1,
  });
  return ratio(
    `\`--prefer ${prefer}\`, ${kind}, 1,000 a side (${proven ? 'proven' : 'searched'})`,
    '`egalitarian`',
    times,
  );
}

export const rounds: Benchmarks = {
  async 'reading a row for each choice'() {
    const { left, right } = generateMarket({ kind: 'short', size: 30_000, listLength: 6, seats: 30 });
    const files = (header: (side: number) => string, rows: (name: string, list: string[]) => string[]) =>
      [left, right].map(({ preferences }, side) => {
        const lines = preferences.flatMap((list, agent) =>
          rows(
            `${'ab'[side]}${agent}`,
            Array.from(list, (other) => `${'ba'[side]}${other}`),
          ),
        );
        return { name: `${'ab'[side]}.csv`, bytes: encode([header(side), ...lines].join('\n')) };
      });
    const long = files(
      (side) => ['alumno,colegio,preferencia', 'colegio,alumno,orden'][side],
      (name, list) => list.map((other, i) => `${name},${other},${i + 1}`),
    );
    const wide = files(
      () => 'Name,Choice 1,Choice 2',
      (name, list) => [[name, ...list].join()],
    );
    const solving = (sources: typeof long) => () =>
      runRound(
        { market: ['a.csv', 'b.csv'], seats: 30 },
        Object.fromEntries(sources.map(({ name, bytes }) => [name, bytes])),
        { brief: true },
      );
    return ratio(
      '30,000 pupils with a row for each choice, headed in Spanish, read and solved',
      'the same as lists',
      await raceAsync([solving(long), solving(wide)], { iterations: 7, warmup: 2 }),
      1.5,
    );
  },

  async 'round rules'() {
    const file = plainFile();
    const { matching } = await run(file);
    const rules = {
      without: range(50).map((s) => `s${s}`),
      pin: matching.slice(100, 200),
      forbid: matching.slice(200, 300),
      near: matching,
    };
    if (!(await run(file, rules)).moved) throw new Error('The rules moved nobody.');
    return ratio(
      'A round of 10,000 with withdrawals, pins, forbidden pairs and `near`',
      'the same round without',
      await raceAsync([() => run(file, rules), () => run(file)]),
      2,
    );
  },
  async 'round supervisors'() {
    const { left, lists, capacities } = students(250);
    const staff = lists.map((preferences, v) => [
      `v${v}`,
      { capacity: 36, projects: range(4).map((i) => `p${v + 250 * i}`), preferences },
    ]);
    const [file, plain] = [
      encode(JSON.stringify({ left, right: { capacities }, supervisors: Object.fromEntries(staff) })),
      plainFile(),
    ];
    if (!(await run(file)).proven) throw new Error('The matching is not proven.');
    return ratio(
      'A round of 10,000 with 250 supervisors',
      'the same students without',
      await raceAsync([() => run(file), () => run(plain)]),
      5,
    );
  },
  async 'round quoted CSV'() {
    const { data } = await readMarket([{ name: 'm.json', bytes: plainFile() }]);
    const plain = await writeMarket(data, 'csv');
    const quoted = plain.map((bytes) =>
      encode(new TextDecoder().decode(bytes).replace(/[^,\r\n]+/g, '"$&"')),
    );
    const read = (files: Uint8Array[]) => () =>
      readMarket(files.map((bytes, i) => ({ name: `${i}.csv`, bytes })));
    return ratio(
      'Reading CSV with every cell quoted',
      'plain CSV',
      await raceAsync([read(quoted), read(plain)]),
      1.3,
    );
  },
  'roommates stable'() {
    const [people, twoSided] = [group(2000, 0), generateMarket({ kind: 'uniform', size: 2000 })];
    const times = race([
      () => stablePairing(groupFromIndices(people)),
      () => solve(marketFromIndices(twoSided)),
    ]);
    return ratio(
      'A stable pairing or none, complete group of 2,000',
      'a two-sided solve of that size',
      times,
      1.5,
    );
  },
  async 'roommates robust'() {
    const people = group(
      1000,
      range(99).find((seed) => stablePairing(groupFromIndices(group(1000, seed))).exists)!,
    );
    const times = await raceAsync([
      () => solveRoommates(groupFromIndices(people), { errors: { kind: 'upward' } }),
      async () => stablePairing(groupFromIndices(people)),
    ]);
    return ratio('The robust pairing, complete group of 1,000, `upward`', 'any stable pairing', times);
  },
  'prefer fault-tolerant uniform': () => preference('fault-tolerant', 'uniform'),
  'prefer fault-tolerant opposed': () => preference('fault-tolerant', 'opposed'),
  'prefer equal uniform': () => preference('equal', 'uniform'),
  'prefer equal opposed': () => preference('equal', 'opposed'),
};
