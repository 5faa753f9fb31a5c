import type { Source } from '@rsm/io';
import { readBarePairs, readPairs } from '@rsm/io/internal';
import type { Market } from '@rsm/matching';
import type { Run } from '../run.js';
import { type Partners, partnersIn } from './compare.js';
import { inOneSection, sectionOptions } from '../columns/pairs.js';

/** A round's own matching, or with a `source` the pairs in that file. `judge` has the lists that tell gains from losses. */
export async function partnersOf(
  run: Run | undefined,
  source: Source | undefined,
  judge: Market<string> | undefined,
): Promise<Partners> {
  const market = run?.rules.whole;
  let rows: { left: string; right?: string; choice?: number }[];
  if (!source) {
    const whole = await run!.matching();
    rows = [
      ...whole.pairs().map(([left, right]) => ({ left, right })),
      ...whole.unmatched('left').map((left) => ({ left })),
    ];
  } else if (!market) rows = await readBarePairs(source);
  else {
    const { pairs, ...found } = await readPairs(source, run!.rules.given, {
      mayBeGone: true,
      ...sectionOptions(run!.rules.columns),
    });
    run!.inputs.tell(found);
    rows = [
      ...run!.solver
        .held(inOneSection(pairs, run!.rules.columns, source.name))
        .map(([left, right]) => ({ left, right })),
      ...Array.from(market.left.capacities, (_, l) => ({ left: market.left.nameOf(l) })),
    ];
  }
  return partnersIn(rows, judge, run?.rules.isLastResort);
}
