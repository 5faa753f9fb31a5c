// The integer programs that one would write down first, for HiGHS.
import type { withCouples, withTeams } from './constrained-markets.js';

/** A program in LP format whose variables are all 0 or 1. */
class Text {
  private readonly rows: string[] = [];
  private count = 0;

  variable(): string {
    return `v${this.count++}`;
  }

  row(terms: [factor: number, variable: string][], rest: string): void {
    if (terms.length > 0) this.rows.push(`${sum(terms)} ${rest}`);
  }

  minimising(terms: [number, string][]): string {
    const all = Array.from({ length: this.count }, (_, i) => `v${i}`);
    return ['Minimize', sum(terms), 'Subject To', ...this.rows, 'Binary', ...all, 'End'].join('\n');
  }
}

function sum(terms: [number, string][]): string {
  const merged = new Map<string, number>();
  for (const [factor, variable] of terms) merged.set(variable, (merged.get(variable) ?? 0) + factor);
  return [...merged]
    .map(([variable, factor]) => `${factor < 0 ? '-' : '+'} ${Math.abs(factor)} ${variable}`)
    .join('\n ');
}

/** The program for the most placed, and given that number, the one for the least sum of choices. */
export function teamsProgram({ left, right }: ReturnType<typeof withTeams>): (placed?: number) => string {
  const text = new Text();
  const inTeam = new Set(Object.values(left.teams).flat());
  const parties = [
    ...Object.values(left.teams),
    ...Object.keys(left.preferences).flatMap((name) => (inTeam.has(name) ? [] : [[name]])),
  ];
  const options = parties.flatMap((members) => {
    const own = left.preferences[members[0]].map((place, at) => ({
      members,
      place,
      choice: at + 1,
      x: text.variable(),
    }));
    text.row(
      own.map(({ x }) => [1, x]),
      '<= 1',
    );
    return own;
  });
  for (const [place, seats] of Object.entries(right.capacities)) {
    const [open, here] = [text.variable(), options.filter((option) => option.place === place)];
    const count = (test: (name: string) => boolean) =>
      here.map(({ members, x }): [number, string] => [members.filter(test).length, x]);
    for (const { x } of here)
      text.row(
        [
          [1, x],
          [-1, open],
        ],
        '<= 0',
      );
    text.row([...count(() => true), [-seats, open]], '<= 0');
    text.row([...count(() => true), [-right.minimums[place], open]], '>= 0');
    text.row([...count((name) => left.attributes.Skill[name] === 'coding'), [-1, open]], '>= 0');
    for (const degree of new Set(Object.values(left.attributes.Degree)))
      text.row(
        count((name) => left.attributes.Degree[name] === degree),
        '<= 3',
      );
  }
  return (placed) => {
    if (placed === undefined) return text.minimising(options.map(({ members, x }) => [-members.length, x]));
    text.row(
      options.map(({ members, x }) => [members.length, x]),
      `>= ${placed}`,
    );
    return text.minimising(options.map(({ members, choice, x }) => [members.length * choice, x]));
  };
}

/** Minimises `weight` times the people with a complaint, less the placed. */
export function couplesProgram({ left, right }: ReturnType<typeof withCouples>, weight: number): string {
  const text = new Text();
  const parties = [
    ...Object.values(left.couples).map(({ members, preferences }) =>
      preferences.map((pair) => members.map((name, i) => ({ name, place: pair[i] }))),
    ),
    ...Object.entries(left.preferences).map(([name, list]) => list.map((place) => [{ name, place }])),
  ].map((list) => ({
    complains: text.variable(),
    options: list.map((legs) => ({ legs, x: text.variable() })),
  }));
  const legs = parties.flatMap(({ options }) =>
    options.flatMap((option) => option.legs.map((leg) => ({ ...leg, x: option.x }))),
  );
  const rank = ({ name, place }: { name: string; place: string }) => right.preferences[place].indexOf(name);
  for (const [place, seats] of Object.entries(right.capacities))
    text.row(
      legs.filter((leg) => leg.place === place).map(({ x }) => [1, x]),
      `<= ${seats}`,
    );
  for (const { complains, options } of parties) {
    text.row(
      options.map(({ x }) => [1, x]),
      '<= 1',
    );
    options.forEach((option, at) => {
      const refusals = [...new Set(option.legs.map(({ place }) => place))].map((place) => {
        const coming = option.legs.filter((leg) => leg.place === place);
        const above = legs.filter(
          (leg) =>
            leg.place === place &&
            rank(leg) < Math.max(...coming.map(rank)) &&
            !coming.some(({ name }) => name === leg.name),
        );
        const refuses = text.variable();
        text.row(
          [
            ...above.map(({ x }): [number, string] => [1, x]),
            [coming.length - 1 - right.capacities[place], refuses],
          ],
          '>= 0',
        );
        return refuses;
      });
      text.row(
        [complains, ...refusals, ...options.slice(0, at + 1).map(({ x }) => x)].map((variable) => [
          1,
          variable,
        ]),
        '>= 1',
      );
    });
  }
  return text.minimising([
    ...parties.map(({ complains, options }): [number, string] => [
      weight * options[0].legs.length,
      complains,
    ]),
    ...legs.map(({ x }): [number, string] => [-1, x]),
  ]);
}
