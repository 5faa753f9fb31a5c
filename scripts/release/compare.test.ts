// The working tree must read, ask and answer as the last release did, but for the differences in `intended.ts`.
import { afterAll, beforeAll, expect, it } from 'vitest';
import { CASES } from './cases.js';
import { INTENDED } from './intended.js';
import { Build, differences } from './observe.js';
import { buildReleased } from './released.js';
import { ROOT, scratch } from './shell.js';

const { folder, remove } = scratch();
afterAll(remove);

let released, now;
beforeAll(() => {
  released = new Build(buildReleased());
  now = new Build(ROOT);
});

const explanationsOf = (one, difference) =>
  INTENDED.filter(({ covers }) => covers(one, difference.at, difference));

/** The first differences of a case that nothing intends. */
const unintended = (one, found) =>
  found
    .filter((difference) => explanationsOf(one, difference).length === 0)
    .slice(0, 2)
    .map((difference) => ({ case: one.name, ...difference }));

it("reads, asks and solves as the last release did, and opens that release's files", async () => {
  const faults = [];
  const met = new Set();
  const counts = { identical: 0, solved: 0, asking: 0 };
  for (const one of CASES) {
    const stored = await released.store(one);
    const before = await released.observe(one, stored);
    const found = differences(before, await now.observe(one, stored)).map((difference) => ({
      ...difference,
      refusal: before.outcome.refused,
    }));
    faults.push(...unintended(one, found));
    for (const intended of found.flatMap((difference) => explanationsOf(one, difference))) met.add(intended);
    if (!found.every((difference) => explanationsOf(one, difference).some(({ isAddition }) => isAddition)))
      continue;
    counts.identical++;
    if (before.outcome.exists) counts.solved++;
    if (before.reading.questions.length > 0) counts.asking++;
  }
  expect(faults).toEqual([]);
  expect(
    INTENDED.filter((intended) => !met.has(intended)),
    'no longer a difference',
  ).toEqual([]);
  // Most cases must really be compared, and both kinds of answer must be among them.
  expect(counts.identical).toBeGreaterThan(CASES.length / 2);
  expect(counts.solved).toBeGreaterThan(250);
  expect(counts.asking).toBeGreaterThan(50);
});

it("prints the last release's JSON, with its exit codes", async () => {
  const faults = [];
  for (const one of CASES.filter((_, i) => i % 20 === 0)) {
    const cwd = folder(one.name);
    faults.push(
      ...unintended(
        one,
        differences(await released.observeCommand(one, cwd), await now.observeCommand(one, cwd)),
      ),
    );
  }
  expect(faults).toEqual([]);
});

it.each([
  ['a changed last digit', { a: [0.1] }, { a: [0.1 + 1 - 1] }, ['.a.0']],
  ['a field that is gone', { a: { b: null } }, { a: {} }, ['.a.b']],
  ['one more question', { questions: [] }, { questions: [{}] }, ['.questions']],
  ['a new field as none', { a: 1 }, { a: 1, b: 2 }, []],
])('counts %s', (_, before, after, paths) => {
  expect(differences(before, after).map(({ at }) => at)).toEqual(paths);
});
