import { expect, it } from 'vitest';
import { inspectRound, openRound, readRound, runRound, writeRound } from '@rsm/round';
import { toSettled, withPaths } from '@rsm/round/internal';
import { filesOf } from './files.js';

const LEFT = 'Name,Choice 1,Choice 2\nAna,Optics,Maths\nBen,Optics,Maths\n';
const RIGHT = 'Lab,Max,Choice 1,Choice 2\nOptics,2,Ben,Ana\nMaths,1,Ana,Ben\n';
const files = filesOf({ 'l.csv': LEFT, 'r.csv': RIGHT });
const market = ['l.csv', 'r.csv'];

it.each(['yaml', 'json'])('keeps a settled question in %s, and does not put it again', async (format) => {
  const { questions } = await inspectRound({ market, seats: 1 }, files);
  const settled = questions.map(({ message }) => toSettled(message));
  expect(settled).toEqual([{ kind: 'unread-column', place: { file: 'r.csv', row: 1, column: 'B' } }]);

  const round = await readRound({
    name: `r.${format}`,
    bytes: await writeRound({ market, seats: 1, settled }, format),
  });
  const again = await inspectRound(round, files);
  expect([again.questions.length, again.warnings.length]).toEqual([0, 1]);
  expect(withPaths(round, (path) => `in/${path}`).settled[0].place.file).toBe('in/r.csv');

  const elsewhere = [{ ...settled[0], place: { ...settled[0].place, column: 'C' } }];
  expect((await inspectRound({ ...round, settled: elsewhere }, files)).questions).toHaveLength(1);
});

it('does not count settling a question as a change to a published round', async () => {
  const published = await (await openRound({ market, seats: 1 }, files)).publish('2026-03-02');
  const outcome = await runRound({ ...published, settled: [{ kind: 'unread-column' }] }, files);
  expect(outcome.changes).toEqual([]);
});

it('gives a saved round its matching, where its files would now get a question', async () => {
  await expect(runRound({ market }, files)).rejects.toMatchObject({ code: 'RSM_AMBIGUOUS' });
  const { checksums } = await (await openRound({ market, seats: 1 }, files)).publish('2026-03-02');
  const { matching, messages } = await runRound({ market, checksums }, files);
  expect(Object.fromEntries(matching)).toEqual({ Ana: 'Maths', Ben: 'Optics' });
  expect(messages.map(({ kind }) => kind)).toContain('which-role');
  const edited = filesOf({ 'l.csv': LEFT, 'r.csv': RIGHT.replace('2,Ben', '3,Ben') });
  await expect(runRound({ market, checksums }, edited)).rejects.toMatchObject({ code: 'RSM_AMBIGUOUS' });
});
