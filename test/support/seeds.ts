/** The seeds of a property test. For a longer search: TEST_SEED=100 TEST_RUNS=300 npx vitest run no-influence */
export function seeds(usualCount: number) {
  const first = Number(process.env.TEST_SEED ?? 0);
  return Array.from({ length: Number(process.env.TEST_RUNS ?? usualCount) }, (_, run) => first + run);
}
