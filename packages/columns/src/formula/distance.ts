// Distances on the sphere, from the chord between two points.
import type { OfPair } from './of-pair.js';

/** The mean radius of the Earth, in kilometres. */
const RADIUS = 6371;

/** A latitude and a longitude, in radians. `owner` is present if they are two columns of one side. */
export interface Position {
  readonly lat: OfPair<number>;
  readonly lon: OfPair<number>;
  readonly owner?: { readonly isLeft: boolean; readonly count: number };
}

export function distanceBetween(from: Position, to: Position): OfPair<number> {
  const [a, b] = [from, to].map(pointsOf);
  return (l, r) => {
    const i = a.find(l, r);
    const j = b.find(l, r);
    const x = a.points[i] - b.points[j];
    const y = a.points[i + 1] - b.points[j + 1];
    const z = a.points[i + 2] - b.points[j + 2];
    return 2 * RADIUS * Math.asin(Math.min(1, Math.sqrt(x * x + y * y + z * z) / 2));
  };
}

/** Points on the unit sphere, three numbers each. `find` gives the index of a pair's. An owner's point is worked out once. */
function pointsOf({ lat, lon, owner }: Position): { points: Float64Array; find: OfPair<number> } {
  const points = new Float64Array(3 * (owner?.count ?? 1)).fill(NaN);
  const find: OfPair<number> = (l, r) => {
    const at = owner ? 3 * (owner.isLeft ? l : r) : 0;
    if (owner && !Number.isNaN(points[at])) return at;
    const [north, east] = [lat(l, r), lon(l, r)];
    points[at] = Math.cos(north) * Math.cos(east);
    points[at + 1] = Math.cos(north) * Math.sin(east);
    points[at + 2] = Math.sin(north);
    return at;
  };
  return { points, find };
}
