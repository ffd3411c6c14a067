title: A Study of Residual Supports in Arc Consistency
sweeps: [domino, mac, sac, mgac]
first: [domino-100-100, domino-300-300, domino-500-500, domino-800-800, scen-11]

classes:
  domino-100-100: {published: gen-domino-n100-d100}
  domino-300-300: {published: gen-domino-n300-d300}
  domino-500-500: {published: gen-domino-n500-d500}
  domino-800-800: {published: gen-domino-n800-d800}
  domino-500-100: {published: gen-domino-n500-d100}
  <40-8-753-0.1>:
    published: rand-2-40-8-753-100-*
    count: 100
    stand_in: {generate: random, n: 40, d: 8, e: 753, tightness: 0.1, model: D, seed: 0..99}
  <40-11-414-0.2>:
    published: rand-2-40-11-414-200-*
    count: 100
    stand_in: {generate: random, n: 40, d: 11, e: 414, tightness: 0.2, model: D, seed: 0..99}
  <40-16-250-0.35>:
    published: rand-2-40-16-250-350-*
    count: 100
    stand_in: {generate: random, n: 40, d: 16, e: 250, tightness: 0.35, model: D, seed: 0..99}
  <40-25-180-0.5>:
    published: rand-2-40-25-180-500-*
    count: 100
    stand_in: {generate: random, n: 40, d: 25, e: 180, tightness: 0.5, model: D, seed: 0..99}
  <40-40-135-0.65>:
    published: rand-2-40-40-135-650-*
    count: 100
    stand_in: {generate: random, n: 40, d: 40, e: 135, tightness: 0.65, model: D, seed: 0..99}
  <40-80-103-0.8>:
    published: rand-2-40-80-103-800-*
    count: 100
    stand_in: {generate: random, n: 40, d: 80, e: 103, tightness: 0.8, model: D, seed: 0..99}
  <40-180-84-0.9>:
    published: rand-2-40-180-84-900-*
    count: 100
    stand_in: {generate: random, n: 40, d: 180, e: 84, tightness: 0.9, model: D, seed: 0..99}
  ehi-85-12: {published: ehi-85-297-12}
  geo-50-20-19: {note: the parameters of the geo series are not confirmed}
  qa-5: {published: [queenAttacking-5, gen-queen-attacking-n5], stand_in: {generate: queen-attacking, n: 5}}
  scen-11: {published: scen11}
  graph-10: {published: graph10}
  <20-6-36-0.55>: {count: 10}
  <20-8-24-0.75>: {count: 10}
  <20-10-14-0.95>: {count: 10}
  <20-20-15-0.99>: {count: 10}
  gr-44-9-a3: {published: gen-ruler-length44-marks9-a3}
  gr-44-10-a3: {published: gen-ruler-length44-marks10-a3}
  series-14: {note: "the generator follows the later files series-13 and series-15, which may differ from the paper's"}

tables:
  table1:
    title: "Table 1: establishing arc consistency on Domino"
    sweep: domino
    classes: [domino-100-100, domino-300-300, domino-500-500, domino-800-800]
    measures: [cpu, ccks]
    columns: &algorithms
      AC3: {alg: ac3}
      AC3rm: {alg: ac3rm}
      AC2001: {alg: ac2001}
      AC3.2: {alg: ac3.2}
  table5:
    title: "Table 5: cost of running MAC"
    sweep: mac
    classes:
      [<40-8-753-0.1>, <40-11-414-0.2>, <40-16-250-0.35>, <40-25-180-0.5>, <40-40-135-0.65>, <40-80-103-0.8>,
       <40-180-84-0.9>, ehi-85-12, geo-50-20-19, qa-5, qcp-819, fapp01-0200-9, js-enddr2-3, scen-11, graph-10]
    measures: [cpu, ccks]
    columns: *algorithms
  table6:
    title: "Table 6: cost of establishing SAC-1"
    sweep: sac
    classes: [domino-300-300, domino-500-100, geo-50-20-19, qa-5, fapp01-0200-9, js-enddr2-3, graph-10, scen-11]
    measures: [cpu, ccks]
    columns: *algorithms
  table7:
    title: "Table 7: cost of running MGAC"
    sweep: mgac
    classes:
      [<20-6-36-0.55>, <20-8-24-0.75>, <20-10-14-0.95>, <20-20-15-0.99>, tsp-20-366, gr-44-9-a3, gr-44-10-a3,
       series-14, renault]
    measures: [cpu, ccks]
    columns:
      GAC3: {alg: ac3}
      GAC3r: {alg: ac3r}
      GAC3rm: {alg: ac3rm}
      GAC2001: {alg: ac2001}
    notes: ["The paper prints GAC3r's checks on tsp-20-366 as 370; they are read as 370M."]

claims:
  - claim: On Domino, AC3rm largely makes up for the weakness of AC3.
    test: {sweep: domino, measure: ccks, subject: {alg: ac3rm}, against: {alg: ac3}, at_most: 0.1}
  - claim: MAC3rm is the quickest.
    test: {sweep: mac, measure: cpu, subject: {alg: ac3rm}, at_most: 1.05}
  - claim: MAC3.2 makes the fewest checks.
    test: {sweep: mac, measure: ccks, subject: {alg: ac3.2}, at_most: 1}
  - claim: MAC3rm and MAC2001 make roughly the same number of checks.
    test: {sweep: mac, measure: ccks, subject: {alg: ac3rm}, against: {alg: ac2001}, at_least: 0.67, at_most: 1.5}
  - claim: SAC-1 is quickest with AC3rm.
    test: {sweep: sac, measure: cpu, subject: {alg: ac3rm}, at_most: 1.05}
  - claim: On non-binary instances, residues are quicker than GAC3 and GAC2001.
    test: {sweep: mgac, measure: cpu, subject: {alg: [ac3r, ac3rm]}, at_most: 1.05}
  - claim: On random non-binary instances, multi-directional residues save checks over uni-directional ones.
    test: {sweep: mgac, classes: [<20-6-36-0.55>, <20-8-24-0.75>, <20-10-14-0.95>, <20-20-15-0.99>], measure: ccks, subject: {alg: ac3rm}, against: {alg: ac3r}, at_most: 1}

gaps:
  - classes: [ehi-85-12]
    columns: [AC3rm]
    cause: >-
      Not established. The other three algorithms agree with the paper, so the tree is probably the same, and an
      independent C++ program of its Algorithm 2 also makes 181M checks. With two residues we make 62.7M (P1 in the
      multires grid), close to the paper's 60M, so its solver may have kept a second residue.
