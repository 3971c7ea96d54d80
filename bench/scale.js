// How much the suites do: in a full run, and in a smoke run, which only shows that they still work.

export const IS_SMOKE = process.argv.includes("--smoke");

const FULL = {
  /** The timed runs of each kind of measurement, and those before them that warm up. */
  repeats: {
    query: { runs: 15, warmUps: 3 },
    unseenQuery: { runs: 201, warmUps: 200 },
    command: { runs: 7, warmUps: 1 },
    neo4jCommand: { runs: 5, warmUps: 1 },
    input: { runs: 3, warmUps: 1 },
    lexing: { runs: 5, warmUps: 1 },
    googletestScan: { runs: 5, warmUps: 0 },
    googletestPeer: { runs: 5, warmUps: 0 },
    linuxScan: { runs: 3, warmUps: 0 },
    linuxPeer: { runs: 1, warmUps: 0 },
    reingest: { runs: 5, warmUps: 0 },
    pageLoad: { runs: 5, warmUps: 0 },
  },
  clients: 50,
  loadSeconds: 30,
  /** From the server's start until a user has opened its address. */
  openingSeconds: 2,
  patchedUnits: 200,
  recordedSources: 20,
  copiesOfUnits: 10,
  smallNeo4j: false,
};

const SMOKE = {
  repeats: Object.fromEntries(Object.keys(FULL.repeats).map((kind) => [kind, { runs: 1, warmUps: 0 }])),
  clients: 2,
  loadSeconds: 1,
  openingSeconds: 0,
  patchedUnits: 2,
  recordedSources: 1,
  copiesOfUnits: 2,
  smallNeo4j: true,
};

export const SCALE = IS_SMOKE ? SMOKE : FULL;
