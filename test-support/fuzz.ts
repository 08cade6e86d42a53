/** Seeded settings for fast-check: `quick` runs in the test suite, many more under `npm run fuzz`. */
export const fuzzRuns = (quick) => ({
  seed: 4506,
  numRuns: Number(process.env.XDRAY_FUZZ_RUNS ?? quick),
});
