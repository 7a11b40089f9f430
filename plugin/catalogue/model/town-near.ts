import type { LatLong } from "../../photoml/facts.ts";
import type { Towns } from "./towns.ts";

/** A position further than this from every town has none. */
export const REACH_KM = 30;
const KM_PER_DEGREE = 111.2;
/** Some towns are listed with no population. */
const LEAST_POPULATION = 500;
/** Positions in one square of this many degrees share their list of towns to choose from. */
const SQUARE_DEGREES = 0.25;

interface Candidate extends LatLong {
  number: number;
  weight: number;
}

function longitudeBetween(a: number, b: number): number {
  const apart = Math.abs(a - b);
  return Math.min(apart, 360 - apart);
}

const narrowingAt = (latitude: number): number => Math.cos((latitude * Math.PI) / 180);

/** As on a flat map, which is exact enough within a town's reach. */
export function kmBetween(a: LatLong, b: LatLong, narrowing = narrowingAt(a.latitude)): number {
  const across = longitudeBetween(a.longitude, b.longitude) * narrowing;
  return KM_PER_DEGREE * Math.sqrt(across ** 2 + (a.latitude - b.latitude) ** 2);
}

/** All the towns in reach of any point of the square around `centre`, and some more. */
function candidatesAround(centre: LatLong, towns: Towns): Candidate[] {
  const [reach, half] = [REACH_KM / KM_PER_DEGREE, SQUARE_DEGREES / 2];
  const narrowing = narrowingAt(Math.min(90, Math.abs(centre.latitude) + half));
  const end = towns.firstFrom(centre.latitude + half + reach);
  const candidates: Candidate[] = [];
  for (let number = towns.firstFrom(centre.latitude - half - reach); number < end; number++) {
    const longitude = towns.longitude(number);
    const across = (longitudeBetween(longitude, centre.longitude) - half) * narrowing;
    if (across > reach || towns.isDistrict(number)) continue;
    const weight = Math.max(towns.population(number), LEAST_POPULATION) ** 0.4;
    candidates.push({ number, latitude: towns.latitude(number), longitude, weight });
  }
  return candidates;
}

/**
 * The nearest town is often the wrong one: Times Square is nearer to the centre of Weehawken than to that of New York.
 * So a large town reaches further than a small one.
 */
function bestTown(position: LatLong, candidates: Candidate[]): number | undefined {
  const narrowing = narrowingAt(position.latitude);
  let best: { number: number; score: number } | undefined;
  for (const town of candidates) {
    const km = kmBetween(position, town, narrowing);
    const score = (km + 1.5) / town.weight;
    if (km <= REACH_KM && (!best || score < best.score)) best = { number: town.number, score };
  }
  return best?.number;
}

/** Gives the number of the town that a position belongs to, if there is one. */
export function townFinder(towns: Towns): (position: LatLong) => number | undefined {
  const squares = new Map<string, Candidate[]>();
  const rounded = (degrees: number): number => Math.round(degrees / SQUARE_DEGREES) * SQUARE_DEGREES;
  return (position) => {
    const centre = { latitude: rounded(position.latitude), longitude: rounded(position.longitude) };
    const key = `${centre.latitude},${centre.longitude}`;
    let candidates = squares.get(key);
    if (!candidates) squares.set(key, (candidates = candidatesAround(centre, towns)));
    return bestTown(position, candidates);
  };
}
