import { letterRows, renderAppeal, renderReport } from '@rsm/report';
import { reasonFor } from '@rsm/report/internal';
import { describe, expect, it } from 'vitest';
import { openRound, readRound, runRound, takeBack, withChanges, writeRound } from '../src/index.js';

const bytesOf = (texts) =>
  Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, new TextEncoder().encode(text)]));

const STUDENTS =
  'Student,Friends,Choice 1,Choice 2\nAna,,Optics,Maths\nBen,,Optics,Maths\nCleo,x,Maths,Optics\nDev,x,Maths,Optics\nEve,,Optics,Maths';
const FILES = bytesOf({
  'students.csv': STUDENTS,
  'late.csv': 'Student,Friends,Choice 1,Choice 2\nFay,,Maths,Optics',
  'projects.csv': 'Project,Capacity,Supervisor\nOptics,2,Roy\nMaths,2,Roy',
  'staff.csv': 'Supervisor,Capacity\nRoy,3',
  'people.csv':
    'Name,Choice 1,Choice 2,Choice 3\nAna,Ben,Cleo,Dev\nBen,Ana,Dev,Cleo\nCleo,Dev,Ana,Ben\nDev,Cleo,Ben,Ana',
});
const PLAIN = { market: ['students.csv'], seats: 2, column: ['Friends=skip'] };
const ROUNDS = {
  'a lottery': PLAIN,
  'kept ties': { ...PLAIN, ties: 'keep' },
  teams: { ...PLAIN, column: ['Friends=team'] },
  supervisors: { market: ['students.csv', 'projects.csv'], supervisors: 'staff.csv', column: PLAIN.column },
  roommates: { market: ['people.csv'], roommates: true },
};
const publish = async (round, date = '2026-03-02') => (await openRound(round, FILES)).publish(date);

describe.each(Object.entries(ROUNDS))('a published round with %s', (_, round) => {
  it('gives its matching again from its file, whatever the seed', async () => {
    const { matching } = await runRound(round, FILES);
    const stored = await readRound({
      name: 'round.yaml',
      bytes: await writeRound(await publish(round), 'yaml'),
    });
    for (const seed of [0, 1, 2, 3])
      expect(await runRound({ ...stored, seed }, FILES)).toMatchObject({
        matching,
        published: { date: '2026-03-02', edition: 1 },
      });
  });

  it('names each withdrawal, and is as published once that is taken back', async () => {
    const published = await publish(round);
    const { matching } = published.editions[0];
    for (const [name] of matching) {
      const changed = withChanges(published, [{ without: [name] }]);
      const outcome = await runRound(changed, FILES);
      expect(outcome.sincePublication.changes).toContainEqual(
        expect.objectContaining({ name, change: 'withdrew' }),
      );
      expect(await renderReport(outcome)).toContain(`${name} withdrew`);
      expect((await runRound(takeBack(changed, 1), FILES)).matching).toEqual(matching);
    }
  });

  it('shows no other applicant on a sheet for an appeal', async () => {
    const open = await openRound(withChanges(await publish(round), [{ without: ['Ben'] }]), FILES);
    const sheet = renderAppeal(await open.explain('Ana'));
    expect(sheet).toContain('The outcome for Ana');
    // A roommate's own choices are people.
    expect(sheet).not.toMatch(round.roommates ? /withdrew/ : /Ben|Cleo|Dev|Eve/);
  });
});

it('counts a second edition from its own pairs, and keeps the changes of the first', async () => {
  const second = await publish(
    withChanges(await publish(PLAIN), [{ newCapacities: { Optics: 3, Maths: 3 } }]),
    '2026-03-09',
  );
  const outcome = await runRound(withChanges(second, [{ add: ['late.csv'] }]), FILES, { details: true });
  expect(outcome).toMatchObject({
    placed: 6,
    published: { edition: 2 },
    sincePublication: { joined: 1, same: 5 },
  });
  expect(letterRows(outcome, { changed: true }).map(([name]) => name)).toEqual(['Student', 'Fay']);
});

it('counts an edited file as a change', async () => {
  const edited = { ...FILES, ...bytesOf({ 'students.csv': STUDENTS.replace('\nAna,,Optics,Maths', '') }) };
  expect(await runRound(await publish(PLAIN), edited)).toMatchObject({
    changes: [{ edited: 'students.csv' }],
    sincePublication: { withdrew: 1, lost: 0 },
  });
});

it('refuses a change to the log of a round that has none, or has no such change', async () => {
  expect(() => withChanges(PLAIN, [{ without: ['Ana'] }])).toThrow('has not been published');
  const published = await publish(PLAIN);
  expect(() => takeBack(published, 1)).toThrow('no change 1');
});

it('invents no couple under a limit, and blames no lottery for a late entry', async () => {
  const files = {
    ...FILES,
    ...bytesOf({
      'students.csv': STUDENTS.replaceAll(',,', ',y,'),
      'late.csv': 'Student,Friends,Choice 1,Choice 2\nFay,z,Maths,Optics',
    }),
  };
  const published = await (
    await openRound({ market: ['students.csv'], seats: 2, limit: ['Friends at most 2'] }, files)
  ).publish();
  const open = await openRound(withChanges(published, [{ add: ['late.csv'] }]), files);
  const reasonsOf = async (name) => {
    const explained = await open.explain(name);
    return explained.betterChoices.map((refusal) => reasonFor(refusal, explained)).join();
  };
  for (const name of ['Optics', 'Maths']) expect(await reasonsOf(name)).not.toMatch(/couple|lottery/);
  expect(await reasonsOf('Fay')).toMatch(
    /^(is full\. It ranks Fay level with some whose places there were published[^.]*\.,?){2}$/,
  );
});
