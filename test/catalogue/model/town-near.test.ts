import fc from "fast-check";
import { expect, test } from "vitest";
import { townFinder } from "../../../plugin/catalogue/model/town-near.ts";
import { loadTowns, type Towns } from "../../../plugin/catalogue/model/towns.ts";

const towns = loadTowns() as Towns;
const radians = (degrees: number) => (degrees * Math.PI) / 180;

test("every position within 29 km of a town has a town, also in the far north and across the date line", () => {
  const findTown = townFinder(towns);
  const numbers = Array.from({ length: towns.count }, (_, number) => number).filter((town) => !towns.isDistrict(town));
  const remote = numbers.filter((town) => towns.latitude(town) > 70 || Math.abs(towns.longitude(town)) > 179.5);
  const anyOf = (list: number[]) => fc.nat(list.length - 1).map((index) => list[index]);
  fc.assert(
    fc.property(fc.oneof(anyOf(numbers), anyOf(remote)), fc.nat(359), (town, bearing) => {
      // A degree of latitude is 111.2 km.
      const latitude = towns.latitude(town) + (29 / 111.2) * Math.cos(radians(bearing));
      const east = ((29 / 111.2) * Math.sin(radians(bearing))) / Math.cos(radians(latitude));
      expect(findTown({ latitude, longitude: ((towns.longitude(town) + east + 540) % 360) - 180 })).toBeDefined();
    }),
    { seed: 1, numRuns: 2000 },
  );
});
