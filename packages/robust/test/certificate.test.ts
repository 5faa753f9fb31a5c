import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { RobustSolution, verifyCertificate } from '@rsm/robust';
import { createMarket } from '@rsm/stable';

// A file that a user could have stored. It must verify in every release, so it is never written again.
const stored = JSON.parse(readFileSync(new URL('certificate-v1.json', import.meta.url), 'utf8'));
const market = createMarket(stored.market);
const solution = new RobustSolution(market, { errors: stored.certificate.errors });
const reason = (change, on = market) => verifyCertificate(on, { ...stored.certificate, ...change }).reason;

it('verifies a stored version 1 certificate, whatever the order of rows', () => {
  const reversed = (side) => ({
    ...side,
    preferences: Object.fromEntries(Object.entries(side.preferences).reverse()),
  });
  const shuffled = createMarket({ left: reversed(stored.market.left), right: reversed(stored.market.right) });
  const verdict = { valid: true, breakProbability: solution.result().breakProbability };
  expect([market, shuffled].map((one) => verifyCertificate(one, stored.certificate))).toEqual([
    verdict,
    verdict,
  ]);
});

it('keeps the error model as it was solved, an unlimited distance included', () => {
  const errors = { kind: 'upward', maxDistance: Infinity };
  const solved = new RobustSolution(market, { errors });
  errors.kind = 'downward';
  expect(verifyCertificate(market, solved.certificate()).valid).toBe(true);
});

it('fails a changed market', () => {
  const json = structuredClone(stored.market);
  json.left.preferences.l1.reverse();
  expect(reason({}, createMarket(json))).toContain('not the one that was certified');
});

it('fails a changed matching', () => {
  expect(reason({ matching: stored.certificate.matching.slice(1) })).toContain('not stable');
  expect(reason({ matching: [['nobody', 'r1']] })).toContain('not valid');
  expect(reason({ matching: solution.rotations.leftOptimal.pairs() })).toContain('does not prove');
  expect(() => solution.certificate(solution.rotations.leftOptimal)).toThrow('not robust');
});

it('fails a changed flow', () => {
  const { flow, nodes } = stored.certificate;
  const [s, t] = [nodes.indexOf('s'), nodes.indexOf('t')];
  expect(reason({ flow: [] })).toContain('does not prove');
  expect(reason({ flow: flow.slice(1) })).toContain('not conserved');
  expect(reason({ flow: [...flow, [t, s, 1]] })).toContain("more than the arc's capacity");
  expect(reason({ flow: flow.map(([u, v, amount]) => [u, v, 2 * amount]) })).toContain(
    "more than the arc's capacity",
  );
  expect(reason({ flow: [[t, s, -1]] })).toContain('not three whole numbers');
  expect(reason({ flow: [[t, 9999, 1]] })).toContain('the network lacks');
});

it('refuses what is no certificate, or a later version', () => {
  expect(() => verifyCertificate(market, {})).toThrow('not a certificate');
  expect(() => reason({ version: 2 })).toThrow('Upgrade rsm');
  expect(() => reason({ flow: null })).toThrow('"flow" is missing');
});
