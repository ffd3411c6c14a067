title: All AC algorithms, by the cost of a check
about:
  - >-
    This study is our own. It runs every arc-consistency algorithm of acsolve in one search: dom/wdeg, a queue of variables,
    and at most 20,000 nodes. All make the same decisions, so only the filtering differs. A short search counts against AC4,
    which pays for all its checks at the start.
  - >-
    The two bitwise algorithms make no checks. They need each relation as a bit matrix, and building it is not timed. So their
    lead with dear checks holds only if that one pass over all pairs is cheap beside the search.
  - >-
    Our AC3r and AC3rm run on code for any number of residues, which costs them about a tenth with cheap checks.
    The claims below were written after a first round of these runs. They sum up what was seen, and were not predictions.
sweeps: [search]
to_node_limit: true

classes:
  "random, loose": &random {about: "Random binary problems with 40 variables: 8 values at tightness 0.1, 25 at 0.5 and 180 at 0.9."}
  "random, medium": *random
  "random, tight": *random
  frb: &drawn {about: "Other random problems: with a hidden solution, on points in a plane, and from 3-SAT."}
  geo: *drawn
  ehi: *drawn
  pigeons: &puzzle {about: "Puzzles: pigeon holes, chessboards, Latin squares and a card game."}
  queenAttacking: *puzzle
  queensKnights: *puzzle
  qcp: *puzzle
  qwh: *puzzle
  blackHole: *puzzle
  haystacks: *puzzle
  driver: &plan {about: Planning and scheduling.}
  job-shop: *plan
  fapp: &radio {about: Frequency assignment.}
  scen: *radio
  graph: *radio
  MisteryShopper-4: &competition
    about: >-
      XCSP3 competition files. Of the catalogue's 134, these have at least 20 binary constraints, on which AC3rm makes most of its
      checks and at least 100,000, and take it between 0.01 and 1.3 s. In the others the algorithm hardly matters, or the run is too
      short or too long. Global constraints take much of the time even here.
  MisteryShopper-5: *competition
  MisteryShopper-6: *competition
  Subisomorphism-g08: *competition
  Subisomorphism-g11: *competition
  Subisomorphism-g19: *competition
  PSP2: *competition

tables:
  by-cost:
    title: Time by the cost of a check
    sweep: search
    classes: &groups
      - the papers' families: &families ["random, loose", "random, medium", "random, tight", frb, geo, ehi, pigeons, queenAttacking, queensKnights, qcp, qwh, blackHole, driver, haystacks, job-shop, fapp, scen, graph]
      - competition files: &files [MisteryShopper-4, MisteryShopper-5, MisteryShopper-6, Subisomorphism-g08, Subisomorphism-g11, Subisomorphism-g19, PSP2]
    measures: [cpu]
    columns: &algorithms
      AC3: {alg: ac3}
      AC3r: {alg: ac3r}
      AC3rm: {alg: ac3rm}
      AC3rm, 4 residues: {alg: ac3rm, residues: 4}
      AC2001: {alg: ac2001}
      AC3.2: {alg: ac3.2}
      resOpt: {alg: resopt}
      ADO: {alg: ado}
      ADO with residues: {alg: ado-residue}
      AC4: {alg: ac4}
      AC6: {alg: ac6}
      AC7: {alg: ac7}
      AC3bit: {alg: ac3bit}
      AC3bit-rm: {alg: ac3bit-rm}
    by_cost: AC3rm
    notes: ["AC3bit and AC3bit-rm are not charged for building their bit matrices, which takes a check for each pair of values."]
  classes:
    title: Each class with cheap checks
    sweep: search
    measures: [cpu, ccks, structure_bytes]
    columns: *algorithms

sides:
  AC3: {alg: ac3}
  AC3rm: {alg: ac3rm, residues: 1}
  AC3rm with four residues: {alg: ac3rm, residues: 4}
  AC2001: {alg: ac2001}
  AC3.2: {alg: ac3.2}
  the best of AC4, AC6 and AC7: {alg: [ac4, ac6, ac7]}
  AC3bit: {alg: ac3bit}
  AC3bit-rm: {alg: ac3bit-rm}
  the best non-bitwise algorithm: {alg: [ac3, ac3r, ac3rm, ac2001, ac3.2, resopt, ado, ado-residue, ac4, ac6, ac7]}

claims:
  - claim: "Given each relation as a bit matrix, bitwise AC beats every way of saving checks."
    headline: true
    test: &pooled {sweep: search, classes: [{the papers' families: *families}], measure: cpu, subject: AC3bit-rm, against: the best non-bitwise algorithm, is: less}
  - claim: On average, residues pay only when checks are dear.
    headline: true
    test:
      - &residues {<<: *pooled, subject: AC3rm, against: AC3, costs: 0, is: not clearly less}
      - {<<: *residues, costs: [20, 100], is: clearly less}
  - claim: With dear checks, keeping more supports beats AC3rm, and with cheap ones it loses.
    headline: true
    test:
      - &four {<<: *pooled, subject: AC3rm with four residues, against: AC3rm, costs: 0, is: more}
      - {<<: *four, costs: [20, 100], is: less}
      - {<<: *four, subject: AC3.2}
      - {<<: *four, subject: AC3.2, costs: [20, 100], is: less}
  - claim: AC2001 takes about the time of AC3rm at every cost.
    test: {<<: *pooled, subject: AC2001, against: AC3rm, is: about the same}
  - claim: With cheap checks, the fine-grained algorithms are slower than AC3rm.
    test: {<<: *pooled, subject: "the best of AC4, AC6 and AC7", against: AC3rm, costs: 0, is: more}
  - claim: Residues add little to the bitwise algorithm.
    test: {<<: *pooled, against: AC3bit, costs: 0, is: about the same}
  - claim: On the competition files, with cheap checks, the choice matters little.
    test:
      - &competition-files {<<: *pooled, classes: [{the competition files: *files}], against: AC3rm, costs: 0, is: about the same}
      - {<<: *competition-files, subject: AC3}
      - {<<: *competition-files, subject: AC2001}
  - claim: On the competition files too, dear checks favour residues and bitwise AC.
    test:
      - &dear-files {<<: *competition-files, subject: AC3rm, against: AC3, costs: [20, 100], is: less}
      - {<<: *dear-files, subject: AC3bit-rm, against: AC3rm}
