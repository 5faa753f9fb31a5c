import { readMarket } from '@rsm/io';

export const file = (name, content) => ({
  name,
  bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content,
});

/** Market data in our JSON form, with a tie as an inner array. */
export function asJson(data) {
  const side = (own, other) => {
    const { start, entries, tiers } = own.preferences;
    const lists = own.names.map((name, a) => {
      const ties = [];
      for (let e = start[a]; e < start[a + 1]; e++) {
        if (tiers && e > start[a] && tiers[e] === tiers[e - 1]) ties.at(-1).push(other.names[entries[e]]);
        else ties.push([other.names[entries[e]]]);
      }
      return [name, ties.map((tie) => (tie.length > 1 ? tie : tie[0]))];
    });
    const seats = own.names.map((name, a) => [name, own.capacities?.[a] ?? 1]).filter(([, n]) => n !== 1);
    return { preferences: Object.fromEntries(lists), capacities: Object.fromEntries(seats) };
  };
  return { left: side(data.left, data.right), right: side(data.right, data.left) };
}

/** Reads files given as name → content. One named `seats.csv` is the capacities. */
export async function read(files, options = {}) {
  const { 'seats.csv': seats, ...rest } = files;
  const sources = Object.entries(rest).map(([name, content]) => file(name, content));
  const reading = await readMarket(sources, { ...options, capacities: seats && file('seats.csv', seats) });
  return { ...reading, json: asJson(reading.data) };
}

/** One made-up market, which every sample spells in its own way. */
export const MARKET = {
  left: {
    preferences: {
      Ana: ['Optics', 'Café', 'Maths'],
      Björn: ['Café', 'Optics'],
      Cy: ['Maths', 'Optics', 'Café'],
      Di: ['Optics'],
    },
    capacities: {},
  },
  right: {
    preferences: { Optics: ['Cy', 'Björn', 'Di', 'Ana'], Café: ['Ana', 'Cy', 'Björn'], Maths: ['Ana', 'Cy'] },
    capacities: { Optics: 2 },
  },
};
export const LEFT =
  'Name,Choice 1,Choice 2,Choice 3\nAna,Optics,Café,Maths\nBjörn,Café,Optics,\nCy,Maths,Optics,Café\nDi,Optics,,\n';
export const RIGHT =
  'Name,Capacity,Choice 1,Choice 2,Choice 3,Choice 4\nOptics,2,Cy,Björn,Di,Ana\nCafé,1,Ana,Cy,Björn,\nMaths,1,Ana,Cy,,\n';
export const SEATS = 'Lab,Seats\nOptics,2\nCafé,1\nMaths,1\n';
export const RANKS = ',Optics,Café,Maths\nAna,1,2,3\nBjörn,2,1,\nCy,2,3,1\nDi,1,,\n';
export const GLASGOW = '4 3\n1 1 2 3\n2 2 1\n3 3 1 2\n4 1\n1 2 3 2 4 1\n2 1 1 3 2\n3 1 1 3\n';
export const PARTITION = `# made up
@PartitionA
Ana, Björn, Cy, Di ;
@End
@PartitionB
Optics (0, 2), Café (1), Maths ;
@End
@PreferenceListsA
Di : Optics ;
Ana : Optics, Café, Maths ; # a comment
Björn : Café, Optics ;
Cy : Maths, Optics, Café ;
@End
@PreferenceListsB
Optics : Cy, Björn, Di, Ana ;
Café : Ana, Cy, Björn ;
Maths : Ana, Cy ;
@End
`;

export const rowsOf = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.split(','));
