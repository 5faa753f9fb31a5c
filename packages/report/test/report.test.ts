import { instance } from '@viz-js/viz';
import { describe, expect, it } from 'vitest';
import { describeErrors, formatPercent, renderDot, renderReport, renderSvg } from '@rsm/report';
import { RobustSolution } from '@rsm/robust';
import { createMarket, generateMarket, marketFromIndices } from '@rsm/stable';

const HOSTILE = '</script><img src=x onerror="alert(1)">\\N &amp; \x1b';
const hostile = createMarket({
  left: { name: HOSTILE, preferences: { [HOSTILE]: ['x', 'y'], b: ['y', 'x'] } },
  right: { preferences: { x: ['b', HOSTILE], y: [HOSTILE, 'b'] } },
});
const generated = (kind, size) => marketFromIndices(generateMarket({ kind, size }));

function report(market, extra = {}) {
  const solution = new RobustSolution(market);
  return renderReport({
    matching: solution.best(),
    result: solution.result(),
    errors: solution.errors,
    robust: solution.lattice(),
    ...extra,
  });
}

describe('names stay text', () => {
  const lattice = new RobustSolution(hostile).lattice();

  it('in HTML and SVG', async () => {
    for (const text of [
      await report(hostile, { title: HOSTILE, warnings: [HOSTILE], provenance: [[HOSTILE, HOSTILE]] }),
      await renderSvg(lattice),
    ]) {
      expect(text).toContain('&#60;/script&#62;&#60;img');
      expect(text).not.toMatch(/<img|[^\P{Cc}\n\t]/u);
    }
  });

  it('in DOT, as Graphviz reads it', async () => {
    const svg = (await instance()).renderString(renderDot(lattice), { format: 'svg' });
    expect(svg).toContain(
      '&lt;/script&gt;&lt;img src=x onerror=&quot;alert(1)&quot;&gt;\\N &amp;amp; \ufffd: x → y',
    );
  });
});

it('draws what is small, and sums up what is not', async () => {
  const pictures = async (market) => (await report(market)).match(/<svg[^>]* class="diagram"/g)?.length ?? 0;
  expect(await Promise.all([1, 4, 8, 64].map((size) => pictures(generated('irving-leather', size))))).toEqual(
    [0, 2, 1, 0],
  );
  expect(await report(generated('irving-leather', 64))).toContain('2,016 rotations');
  await expect(renderSvg(new RobustSolution(generated('irving-leather', 64)).lattice())).rejects.toThrow(
    'past the limit',
  );
});

it('colours each rotation by what robustness asks of it', async () => {
  const solution = new RobustSolution(generated('opposed', 30));
  const { forced, forbidden, groups } = solution.lattice().structure;
  const svg = await renderSvg(solution.lattice());
  const drawn = ['always', 'never', 'free'].map(
    (status) => svg.split(`class="rotation ${status}`).length - 1,
  );
  expect(drawn).toEqual([forced.length, forbidden.length, groups.flat().length]);
  expect(Math.min(...drawn)).toBeGreaterThan(0);
});

it('claims no safety when no errors were considered', async () => {
  const solution = new RobustSolution(hostile, { errors: { kind: 'none' } });
  const html = await renderReport({
    matching: solution.best(),
    result: solution.result(),
    errors: solution.errors,
  });
  expect(html).toContain('does not say how safe');
  expect(html).not.toContain('If the lists hold one error');
});

it('never rounds a chance to none or all', () => {
  expect([0, 1.234e-6, 0.028, 0.175, 0.99999, 1].map(formatPercent)).toEqual([
    '0%',
    '0.00012%',
    '2.8%',
    '17.5%',
    'over 99.9%',
    '100%',
  ]);
});

it('puts an error model in a sentence', () => {
  expect(
    describeErrors(generated('uniform', 2), { kind: 'shifts', side: 'right', maxDistance: 3, decay: 0.5 }),
  ).toBe(
    'One entry in one list of the right agents moves up or down by at most 3 places, and each further place multiplies the chance by 0.5.',
  );
});
