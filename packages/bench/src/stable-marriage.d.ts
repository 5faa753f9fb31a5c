declare module 'stable-marriage' {
  interface Person {
    name: number;
    fiance?: Person | null;
    generatePreferences(preferences: Person[]): void;
  }
  const library: { Person: new (name: number) => Person; stableMarriage(proposers: Person[]): Person[] };
  export default library;
}
