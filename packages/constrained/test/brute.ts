// The definitions, word for word, on markets by name. Nothing here is shared with the source.
import { seededRandom } from '@rsm/stable';

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const subsets = (items) => items.reduce((all, item) => all.flatMap((set) => [set, [...set, item]]), [[]]);
const rankIn = (list, name) => list.findIndex((tie) => [tie].flat().includes(name));
const same = (a, b) => a[0] === b[0] && a[1] === b[1];

/** A small market with the features that are switched on. Its lists pull against each other, so that many matchings are stable. */
export function randomMarket(seed, on) {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const pick = (items) => items[below(items.length)];
  const shuffled = (items) =>
    items
      .map((item) => [random(), item])
      .sort((a, b) => a[0] - b[0])
      .map(([, item]) => item);
  const tied = (list) =>
    list.reduce(
      (ties, name) =>
        on.ties && ties.length > 0 && random() < 0.35
          ? [...ties.slice(0, -1), [...ties.at(-1), name]]
          : [...ties, [name]],
      [],
    );
  const each = (names, value) => Object.fromEntries(names.map((name) => [name, value(name)]));
  const students = Array.from({ length: on.students ?? 6 }, (_, i) => `s${i}`);
  const places = Array.from({ length: on.places ?? 4 }, (_, i) => `p${i}`);
  const lists = each(students, () => tied(shuffled(places).slice(0, 3)));
  const singles = shuffled(students);
  const left = {
    preferences: lists,
    attributes: {
      Degree: each(students, () => pick(['law', 'arts'])),
      Skill: each(students, () => ['code', 'draw'].filter(() => random() < 0.5)),
    },
  };
  if (on.teams) {
    left.teams = { T: singles.splice(0, 2 + below(2)) };
    // Equal sums would tie, so without ties a team has one list.
    if (!on.ties) for (const member of left.teams.T) lists[member] = lists[left.teams.T[0]];
  }
  for (let i = 0; i < (on.couples ?? 0); i++) {
    const members = singles.splice(0, 2);
    const pairs = [...places, null]
      .flatMap((a) => [...places, null].map((b) => [a, b]))
      .filter(([a, b]) => a ?? b);
    (left.couples ??= {})[`C${i}`] = { members, preferences: shuffled(pairs).slice(0, 5) };
    for (const member of members) delete lists[member];
  }
  if (on.lastResorts) {
    left.lastResorts = {};
    for (const [name, list] of Object.entries(lists)) {
      const asked = left.teams?.T.includes(name) ? 1 : below(3);
      lists[name] = [...list.slice(0, asked), list.slice(asked).flat()].filter((tie) => tie.length > 0);
      left.lastResorts[name] = list.slice(asked).flat();
    }
  }
  if (on.seats) left.capacities = each([...singles.slice(0, 2), ...(left.teams?.T ?? [])], () => 2);
  const contrary = (own) =>
    tied(
      students
        .map((name) => [
          random() * 2 - Math.max(...own.map((place) => rankIn(lists[name] ?? [], place))),
          name,
        ])
        .sort((a, b) => a[0] - b[0])
        .map(([, name]) => name),
    );
  const capacities = each(places, () => 1 + below(on.teams || on.minimums ? 3 : 2));
  const right = {
    preferences: each(places, (place) =>
      on.supervisors ? [] : on.oneSided ? [students] : contrary([place]),
    ),
    capacities,
    attributes: { Slot: each(places, () => pick(['am', 'pm'])) },
  };
  if (on.minimums) right.minimums = each(places, (place) => below(capacities[place] + 1));
  const pool = [
    { side: 'right', column: 'Degree', most: 1 },
    ...(on.limits === 'nested'
      ? []
      : [
          { side: 'right', column: 'Skill', most: 1 },
          { side: 'right', column: 'Skill', value: 'code', least: 1 },
          { side: 'right', agent: 'p0', column: 'Degree', value: 'law', least: 1, most: 1 },
        ]),
    ...(on.seats ? [{ side: 'left', column: 'Slot', most: 1 }] : []),
    ...(on.seats && on.limits !== 'nested'
      ? [{ side: 'left', agent: singles[0], column: 'Slot', value: 'am', least: 1 }]
      : []),
  ];
  const isKnown = ({ side, column, value }) =>
    !value ||
    Object.values((side === 'left' ? right : left).attributes[column])
      .flat()
      .includes(value);
  const limits = on.limits ? shuffled(pool).filter(isKnown).slice(0, 2) : [];
  const owned = { v0: places.slice(0, 2), v1: places.slice(2) };
  const supervisors =
    on.supervisors &&
    each(['v0', 'v1'], (name) => ({
      projects: owned[name],
      preferences: contrary(owned[name]),
      capacity: 2 + below(2),
    }));
  if (on.ownMinimums) {
    left.minimums = each(shuffled(students).slice(0, 2), (name) => 1 + below(left.capacities?.[name] ?? 1));
    for (const own of Object.values(supervisors || {})) own.minimum = below(own.capacity + 1);
  }
  return { left, right, limits, ...(supervisors && { supervisors }) };
}

export class Brute {
  /** Each has `members`, `seats` and `options`. An option has `pairs`, a `rank` in the party's list, and each pair's `choices`. */
  parties = [];
  /** Ranker → its list, as ties: of those who asked for it, and as it was given. */
  lists;
  given;
  isOutside = ([name, place]) => this.json.left.lastResorts?.[name]?.includes(place) ?? false;

  constructor(
    readonly json,
    readonly minimums = 'choose',
  ) {
    const { left, right, supervisors } = json;
    const given = supervisors
      ? Object.fromEntries(Object.entries(supervisors).map(([name, own]) => [name, own.preferences]))
      : right.preferences;
    const { isOutside } = this;
    for (const members of Object.values(left.teams ?? {})) {
      const shared = Object.keys(right.preferences).filter((place) =>
        members.every((name) => rankIn(left.preferences[name], place) >= 0),
      );
      const options = shared.map((place) => {
        const choices = members.map((name) => 1 + rankIn(left.preferences[name], place));
        const pairs = members.map((name) => [name, place]);
        return { pairs, choices, rank: 100 * pairs.filter(isOutside).length + sum(choices) };
      });
      this.parties.push({ members, seats: left.capacities?.[members[0]] ?? 1, options });
    }
    for (const { members, preferences } of Object.values(left.couples ?? {})) {
      const options = preferences.map((places, rank) => {
        const pairs = members.map((name, i) => [name, places[i]]).filter(([, place]) => place);
        return { pairs, choices: pairs.map(() => rank + 1), rank };
      });
      this.parties.push({ members, seats: 1, options });
    }
    for (const [name, list] of Object.entries(left.preferences)) {
      if (this.parties.some(({ members }) => members.includes(name))) continue;
      const options = list.flatMap((tie, rank) =>
        tie.map((place) => ({ pairs: [[name, place]], choices: [rank + 1], rank })),
      );
      this.parties.push({ members: [name], seats: left.capacities?.[name] ?? 1, options });
    }
    const possible = this.parties.flatMap(({ options }) => options.flatMap(({ pairs }) => pairs));
    const stays = (ranker) => (name) =>
      possible.some(
        ([own, place]) => own === name && this.rankerOf(place) === ranker && !isOutside([own, place]),
      );
    this.given = given;
    this.lists = Object.fromEntries(
      Object.entries(given).map(([ranker, list]) => [
        ranker,
        list.map((tie) => tie.filter(stays(ranker))).filter((tie) => tie.length > 0),
      ]),
    );
  }

  rankerOf(place) {
    const { supervisors } = this.json;
    return supervisors
      ? Object.keys(supervisors).find((name) => supervisors[name].projects.includes(place))
      : place;
  }

  /** An agent's counts against its limits and its minimum: whether they are valid, and what each lacks. */
  standing(side, agent, partners) {
    const { left, right, limits } = this.json;
    const minimum = this.json[side].minimums?.[agent] ?? 0;
    const mayClose = side === 'right' && minimum > 0 && this.minimums === 'choose';
    const counts = limits
      .filter((limit) => limit.side === side && (limit.agent ?? agent) === agent)
      .flatMap((limit) => {
        const cells = (side === 'left' ? right : left).attributes[limit.column];
        const values = limit.value ? [limit.value] : [...new Set(Object.values(cells).flat())];
        return values.map((value) => ({
          ...limit,
          count: partners.filter((name) => [cells[name]].flat().includes(value)).length,
        }));
      });
    counts.push({ count: partners.length, least: minimum, most: this.json[side].capacities?.[agent] ?? 1 });
    const isClosed = mayClose && partners.length === 0;
    return {
      isValid:
        counts.every(({ count, most = Infinity }) => count <= most) &&
        (!mayClose || isClosed || partners.length >= minimum),
      lacks: counts.map(({ count, least = 0 }) => (isClosed ? 0 : Math.max(0, least - count))),
    };
  }

  rankerStanding(ranker, pairs, load = pairs.length) {
    const { supervisors } = this.json;
    const own = (supervisors?.[ranker].projects ?? [ranker]).map((place) =>
      this.standing(
        'right',
        place,
        pairs.filter((pair) => pair[1] === place).map(([name]) => name),
      ),
    );
    return {
      isValid:
        own.every(({ isValid }) => isValid) && pairs.length <= (supervisors?.[ranker].capacity ?? Infinity),
      lacks: [...own.flatMap(({ lacks }) => lacks), Math.max(0, (supervisors?.[ranker].minimum ?? 0) - load)],
    };
  }

  partyStanding(party, held) {
    const pairs = held.flatMap((option) => option.pairs);
    const own = party.members.map((name) =>
      this.standing(
        'left',
        name,
        pairs.filter((pair) => pair[0] === name).map(([, place]) => place),
      ),
    );
    return {
      isValid: held.length <= party.seats && own.every(({ isValid }) => isValid),
      lacks: own.flatMap(({ lacks }) => lacks),
    };
  }

  standings(held) {
    const pairs = held.flatMap((option) => option.pairs);
    return [
      ...Object.keys(this.lists).map((ranker) =>
        this.rankerStanding(
          ranker,
          pairs.filter(([, place]) => this.rankerOf(place) === ranker),
        ),
      ),
      ...this.parties.map((party) =>
        this.partyStanding(
          party,
          held.filter((option) => party.options.includes(option)),
        ),
      ),
    ];
  }

  /** Every valid matching, as the options that it holds. */
  all() {
    const { capacities } = this.json.right;
    const fits = (held) =>
      Object.keys(capacities).every(
        (place) =>
          held.flatMap(({ pairs }) => pairs).filter((pair) => pair[1] === place).length <= capacities[place],
      );
    return this.parties
      .reduce(
        (all, party) =>
          all
            .flatMap((held) =>
              subsets(party.options)
                .filter((own) => own.length <= party.seats)
                .map((own) => [...held, ...own]),
            )
            .filter(fits),
        [[]],
      )
      .filter((held) => this.standings(held).every(({ isValid }) => isValid));
  }

  /** The risk leaves out the complaints about closed places. */
  complainers(held, withCoalitions = true) {
    const pairs = held.flatMap((option) => option.pairs);
    const isNoWorse = (after, before) =>
      after.isValid && after.lacks.every((lack, i) => lack <= before.lacks[i]);
    const accepts = (ranker, coming) => {
      const rank = (pair) =>
        this.isOutside(pair)
          ? 100 + rankIn(this.given[ranker], pair[0])
          : rankIn(this.lists[ranker], pair[0]);
      const now = pairs.filter(([, place]) => this.rankerOf(place) === ranker);
      const droppable = now.filter((pair) => coming.every((other) => rank(pair) > rank(other)));
      const before = this.rankerStanding(ranker, now);
      return subsets(droppable).some((dropped) => {
        const arriving = coming.filter((pair) => !now.some((other) => same(pair, other)));
        const after = [...now.filter((pair) => !dropped.includes(pair)), ...arriving];
        // A student with one seat who moves between a supervisor's projects is one student to the supervisor.
        const twice = arriving.filter(
          ([name]) => !this.json.left.capacities?.[name] && now.some(([other]) => other === name),
        );
        const standing = this.rankerStanding(ranker, after, after.length - twice.length);
        const { supervisors } = this.json;
        const placesHold =
          !supervisors ||
          supervisors[ranker].projects.every(
            (place) =>
              this.standing(
                'right',
                place,
                after.filter((pair) => pair[1] === place).map(([name]) => name),
              ).isValid,
          );
        const isValid = supervisors
          ? placesHold && after.length - twice.length <= supervisors[ranker].capacity
          : standing.isValid;
        return isNoWorse({ ...standing, isValid }, before);
      });
    };
    const wants = (party, option) => {
      const own = held.filter((one) => party.options.includes(one));
      return (
        !own.includes(option) &&
        !(own.length > 0 && option.pairs.some(this.isOutside)) &&
        subsets(own.filter(({ rank }) => rank > option.rank)).some((dropped) =>
          isNoWorse(
            this.partyStanding(party, [...own.filter((one) => !dropped.includes(one)), option]),
            this.partyStanding(party, own),
          ),
        )
      );
    };
    const rankers = (option) => [...new Set(option.pairs.map(([, place]) => this.rankerOf(place)))];
    const isAccepted = (option) =>
      rankers(option).every((ranker) =>
        accepts(
          ranker,
          option.pairs.filter(([, place]) => this.rankerOf(place) === ranker),
        ),
      );
    const inCoalitions = withCoalitions ? this.coalitions(held, wants) : [];
    return this.parties
      .filter(
        (party) =>
          inCoalitions.includes(party) ||
          party.options.some((option) => wants(party, option) && isAccepted(option)),
      )
      .flatMap(({ members }) => members)
      .sort();
  }

  /** All who would rather be wholly at a closed place, if some of them could run it. */
  coalitions(held, wants) {
    const { right, supervisors } = this.json;
    const isClosed = (place) =>
      this.minimums === 'choose' &&
      right.minimums[place] > 0 &&
      !held.some(({ pairs }) => pairs.some((pair) => pair[1] === place));
    return Object.keys(right.minimums ?? {})
      .filter(isClosed)
      .flatMap((place) => {
        const wishes = this.parties.flatMap((party) =>
          party.options
            .filter((option) => option.pairs.every((pair) => pair[1] === place) && wants(party, option))
            .map((option) => ({ party, option })),
        );
        const couldRun = (some) => {
          const people = some.flatMap(({ option }) => option.pairs.map(([name]) => name));
          const { isValid, lacks } = this.standing('right', place, people);
          // A party with no seat free leaves its worst place.
          const left = some.flatMap(({ party }) => {
            const own = held
              .filter((option) => party.options.includes(option))
              .sort((a, b) => a.rank - b.rank);
            return own.length === party.seats ? own.at(-1) : [];
          });
          const staying = held.filter((option) => !left.includes(option)).flatMap(({ pairs }) => pairs);
          const load =
            people.length + staying.filter((pair) => this.rankerOf(pair[1]) === this.rankerOf(place)).length;
          return (
            people.length > 0 &&
            new Set(some.map(({ party }) => party)).size === some.length &&
            isValid &&
            lacks.every((lack) => lack === 0) &&
            load <= (supervisors?.[this.rankerOf(place)].capacity ?? Infinity)
          );
        };
        return subsets(wishes).some(couldRun) ? wishes.map(({ party }) => party) : [];
      });
  }

  /** For strict lists: the swaps of neighbours that give someone a complaint who had none, and all swaps. */
  risk(held) {
    const before = this.complainers(held, false);
    const exchanges = [
      ...Object.values(this.lists).flatMap((list) =>
        list.slice(1).map((_, i) => () => ([list[i], list[i + 1]] = [list[i + 1], list[i]])),
      ),
      ...this.parties.flatMap(({ options }) => {
        const order = options
          .filter(({ pairs }) => !pairs.some(this.isOutside))
          .sort((a, b) => a.rank - b.rank);
        return order
          .slice(1)
          .map((next, i) => () => ([order[i].rank, next.rank] = [next.rank, order[i].rank]));
      }),
    ];
    const breaks = exchanges.filter((exchange) => {
      exchange();
      const after = this.complainers(held, false);
      exchange();
      return after.some((name) => !before.includes(name));
    });
    return breaks.length / (exchanges.length || 1);
  }

  /** A goal's value, as a solution shows it. */
  value(goal, held, { near = [], points = [] } = {}) {
    const choicesIn = (options) =>
      options.flatMap(({ pairs, choices: all }) => all.filter((_, i) => !this.isOutside(pairs[i])));
    const [choices, placed] = [choicesIn(held), held.flatMap(({ pairs }) => pairs).length];
    const { left } = this.json;
    const last = left.lastResorts
      ? Math.max(0, ...choicesIn(this.parties.flatMap(({ options }) => options)))
      : Math.max(
          ...Object.values(left.preferences).map((list) => list.length),
          ...Object.values(left.couples ?? {}).map(({ preferences }) => preferences.length),
        );
    const seats = sum(this.parties.map((party) => party.members.length * party.seats));
    const loadOf = (ranker) =>
      held.flatMap(({ pairs }) => pairs).filter(([, place]) => this.rankerOf(place) === ranker).length;
    const seatsOf = (ranker) =>
      this.json.supervisors?.[ranker].capacity ?? this.json.right.capacities[ranker];
    return {
      // In sixths, so that equal sums are equal numbers.
      even: () =>
        sum(Object.keys(this.lists).map((ranker) => (6 * loadOf(ranker) ** 2) / seatsOf(ranker))) / 6,
      shortfall: () => sum(this.standings(held).flatMap(({ lacks }) => lacks)),
      stable: () => this.complainers(held).length,
      placed: () => placed,
      listed: () => placed - choices.length,
      ranks: () => sum(choices) + (last + 1) * (seats - choices.length),
      robust: () => this.risk(held),
      unmoved: () =>
        held.flatMap(({ pairs }) => pairs).filter((pair) => near.some((other) => same(pair, other))).length,
      worst: () => Math.max(0, ...choices),
      score: () => sum(choices.map((choice) => points[choice - 1] ?? 0)),
    }[goal]();
  }

  /** The best value of each goal in turn. */
  best(goals, options?) {
    let candidates = this.all();
    return goals.map((goal) => {
      const values = candidates.map((held) => this.value(goal, held, options));
      const best = (['placed', 'unmoved', 'score'].includes(goal) ? Math.max : Math.min)(...values);
      candidates = candidates.filter((_, i) => values[i] === best);
      return best;
    });
  }
}
