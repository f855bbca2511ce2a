/** How many random cases a property test takes: a fifth of `all` in `npm test`, and all of them in CI. */
export const runsOf = (all) => Number(process.env.OAS_RUNS ?? (process.env.OAS_ALL_TESTS ? all : Math.ceil(all / 5)));
