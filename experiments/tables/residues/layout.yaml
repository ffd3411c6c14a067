title: A Study of Residual Supports in Arc Consistency
about:
  - >-
    AC3rm is AC3 with residues: each value remembers the last support found for it, or by it. The paper compares it with
    AC3 and with the optimal AC2001 and AC3.2. It does so stand-alone, in search (MAC, under dom/deg), inside singleton arc
    consistency (SAC-1), and on non-binary constraints (GAC). It does not say what a check cost in its Java solver, so a
    claim on time must hold with cheap checks and with dear ones.
sweeps: [domino, mac, sac, mgac]
own_instances_only: true

classes:
  domino-100-100: &domino
    published: gen-domino-n100-d100
    about: A chain of n equalities over d values, from which arc consistency removes one value at a time.
  domino-300-300: {<<: *domino, published: gen-domino-n300-d300}
  domino-500-500: {<<: *domino, published: gen-domino-n500-d500}
  domino-800-800: {<<: *domino, published: gen-domino-n800-d800}
  domino-500-100: {<<: *domino, published: gen-domino-n500-d100}
  <40-8-753-0.1>: &binary
    about: Random binary problems at the phase transition, named by their variables, values, constraints and tightness.
    count: 100
    published: rand-2-40-8-753-100-*
    stand_in: {generate: random, n: 40, d: 8, e: 753, tightness: 0.1, model: D, seed: 0..99}
  <40-11-414-0.2>:
    <<: *binary
    published: rand-2-40-11-414-200-*
    stand_in: {generate: random, n: 40, d: 11, e: 414, tightness: 0.2, model: D, seed: 0..99}
  <40-16-250-0.35>:
    <<: *binary
    published: rand-2-40-16-250-350-*
    stand_in: {generate: random, n: 40, d: 16, e: 250, tightness: 0.35, model: D, seed: 0..99}
  <40-25-180-0.5>:
    <<: *binary
    published: rand-2-40-25-180-500-*
    stand_in: {generate: random, n: 40, d: 25, e: 180, tightness: 0.5, model: D, seed: 0..99}
  <40-40-135-0.65>:
    <<: *binary
    published: rand-2-40-40-135-650-*
    stand_in: {generate: random, n: 40, d: 40, e: 135, tightness: 0.65, model: D, seed: 0..99}
  <40-80-103-0.8>:
    <<: *binary
    published: rand-2-40-80-103-800-*
    stand_in: {generate: random, n: 40, d: 80, e: 103, tightness: 0.8, model: D, seed: 0..99}
  <40-180-84-0.9>:
    <<: *binary
    published: rand-2-40-180-84-900-*
    stand_in: {generate: random, n: 40, d: 180, e: 84, tightness: 0.9, model: D, seed: 0..99}
  ehi-85-12: {published: ehi-85-297-12, about: An unsatisfiable 3-SAT formula as a binary problem.}
  qa-5:
    published: [queenAttacking-5, gen-queen-attacking-n5]
    stand_in: {generate: queen-attacking, n: 5}
    about: A knight's tour on 5 by 5 cells, with a queen that attacks its prime steps.
  fapp01-0200-9:
    about: >-
      Frequency assignment with polarisation. It is reconstructed from the challenge's data, with the two constraints
      on each pair of links merged, since that form gives the printed counts.
  scen-11: {published: scen11, about: &radio Radio link frequency assignment.}
  graph-10: {published: graph10-xcsp2, about: *radio}
  <20-6-36-0.55>: &wide
    count: 10
    about: Random constraints on six variables, named like the binary ones. The draws are ours.
  <20-8-24-0.75>: *wide
  <20-10-14-0.95>: *wide
  <20-20-15-0.99>: *wide
  gr-44-9-a3: {published: gen-ruler-length44-marks9-a3, about: &ruler Golomb rulers of length 44.}
  gr-44-10-a3: {published: gen-ruler-length44-marks10-a3, about: *ruler}
  series-14:
    published: gen-series-n14
    about: An all-interval series, generated like the published files series-13 and series-15.
  geo-50-20-19: &lost {absent: no copy of the file was found}
  qcp-819: *lost
  js-enddr2-3: *lost
  tsp-20-366: *lost
  renault: *lost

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
  by-cost:
    title: Time of MAC by the cost of a check
    sweep: mac
    classes:
      - random: [<40-8-753-0.1>, <40-11-414-0.2>, <40-16-250-0.35>, <40-25-180-0.5>, <40-40-135-0.65>, <40-80-103-0.8>, <40-180-84-0.9>]
      - structured: [ehi-85-12, qa-5, fapp01-0200-9, scen-11, graph-10]
    measures: [cpu]
    columns: *algorithms
    by_cost: AC3rm

sides:
  AC3: {alg: ac3}
  AC3rm: {alg: ac3rm}
  AC2001: {alg: ac2001}
  AC3.2: {alg: ac3.2}
  the better of AC2001 and AC3.2: {alg: [ac2001, ac3.2]}
  the best of the other three: {}
  GAC3r: {alg: ac3r}
  GAC3rm: {alg: ac3rm}
  the better of GAC3r and GAC3rm: {alg: [ac3r, ac3rm]}
  the better of GAC3 and GAC2001: {alg: [ac3, ac2001]}

claims:
  - claim: On Domino, AC3rm largely makes up for the weakness of AC3.
    section: "1"
    quote: AC3rm largely compensates the weakness of the basic AC3
    test:
      - &weakness {sweep: domino, measure: ccks, subject: AC3rm, against: AC3, is: clearly less}
      - {<<: *weakness, against: AC2001, is: not clearly more}
      - {<<: *weakness, measure: cpu}
  - claim: In search, AC3rm is quicker than AC3, AC2001 and AC3.2.
    section: "5"
    quote: MAC3rm outperform all other MAC algorithms in terms of cpu
    headline: true
    test:
      - &quickest {sweep: mac, measure: cpu, subject: AC3rm, against: AC3, is: less, allowance: 1.1}
      - {<<: *quickest, against: the better of AC2001 and AC3.2}
    note: &tenth Our AC3rm runs on code for any number of residues, which costs it about a tenth.
  - claim: In search, AC3.2 makes the fewest checks.
    section: "5"
    quote: MAC3.2 is the best
    test: {sweep: mac, measure: ccks, subject: AC3.2, against: the best of the other three, is: less}
  - claim: In search, AC3rm makes roughly as many checks as the optimal AC2001.
    section: "5"
    quote: MAC3rm and MAC2001 roughly perform the same number of constraint checks
    headline: true
    test: {sweep: mac, measure: ccks, subject: AC3rm, against: AC2001, is: about the same}
  - claim: Inside SAC-1, AC3rm is almost always the quickest.
    section: "7"
    quote: were almost always the quickest algorithms
    test:
      - {<<: *quickest, sweep: sac}
      - {<<: *quickest, sweep: sac, against: the better of AC2001 and AC3.2}
    note: *tenth
  - claim: SAC-1 on scen11 is about three times as quick with AC3rm as with AC2001.
    section: "5"
    quote: about 3 times more efficient than SAC-1 embedding AC2001 on scen11
    test: {sweep: sac, classes: [scen-11], measure: cpu, subject: AC3rm, against: AC2001, at_most: 0.38, allowance: 1.1}
    note: >-
      The bound is the ratio in the paper's Table 6. Our AC3rm makes 1.8 times the printed checks here, but even the printed
      ones are 0.63 of those of AC2001. So much of the paper's gain is probably the cost of restoring AC2001's supports, which
      ours saves only as they change.
  - claim: SAC-1 on fapp01-0200-9 is four times as quick with AC3rm as with AC3.
    section: "5"
    quote: 4 times more efficient than SAC-1 embedding AC3 on fapp01-0200-9
    test: {sweep: sac, classes: [fapp01-0200-9], measure: cpu, subject: AC3rm, against: AC3, at_most: 0.25, allowance: 1.1}
  - claim: On random non-binary problems GAC3rm is the quickest.
    section: "6"
    quote: are the most efficient embedded algorithms
    test:
      sweep: mgac
      classes: [<20-6-36-0.55>, <20-8-24-0.75>, <20-10-14-0.95>, <20-20-15-0.99>]
      measure: cpu
      subject: GAC3rm
      against: the best of the other three
      is: less
      allowance: 1.1
    note: The sentence also names GAC3.2, which the paper's Table 7 does not have.
  - claim: On tight non-binary constraints, storing a support for all its values pays off.
    section: "6"
    quote: exploiting multi-directionality pays off
    test:
      - &tight {sweep: mgac, classes: [<20-10-14-0.95>, <20-20-15-0.99>], measure: ccks, subject: GAC3rm, against: GAC3r, is: less}
      - {<<: *tight, measure: cpu}
  - claim: On structured non-binary problems residues are quicker than GAC3 and GAC2001.
    section: "6"
    quote: the good behaviour of GAC3r and GAC3rm
    test:
      sweep: mgac
      classes: [gr-44-9-a3, gr-44-10-a3, series-14]
      measure: cpu
      subject: the better of GAC3r and GAC3rm
      against: the better of GAC3 and GAC2001
      is: less
      allowance: 1.1
  - claim: In search, AC3rm needs less memory than AC2001 and AC3.2.
    section: Table 4
    theorem: true
    test: {sweep: mac, measure: structure_bytes, subject: AC3rm, against: the better of AC2001 and AC3.2, is: less}
    note: The paper speaks of the worst case. This measures the bytes that the runs took.

gaps:
  - columns: [AC3rm]
    cause: >-
      Not established. AC2001 makes the printed checks here, so the tree is probably the same, and an independent C++
      program of the paper's Algorithm 2 makes our count. Our AC3rm is also above the printed one on every random class and
      in SAC-1 on all but Domino, so the paper's solver may remember more than that algorithm does. A store of two residues
      comes close to the printed count on this instance (P1 in the multires study), but falls below it on others.
