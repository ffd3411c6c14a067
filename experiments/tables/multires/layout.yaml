title: Maintaining Arc Consistency with Multiple Residues
sweeps: [grid, abscon]
first: [P15, R1, R2, R3, R4, R5, R6, R7]

classes:
  R1:
    published: rand-2-40-8-753-100-*
    stand_in: {generate: random, n: 40, d: 8, e: 753, tightness: 0.1, model: D, seed: 0..19}
  R2:
    published: rand-2-40-11-414-200-*
    stand_in: {generate: random, n: 40, d: 11, e: 414, tightness: 0.2, model: D, seed: 0..19}
  R3:
    published: rand-2-40-16-250-350-*
    stand_in: {generate: random, n: 40, d: 16, e: 250, tightness: 0.35, model: D, seed: 0..19}
  R4:
    published: rand-2-40-25-180-500-*
    stand_in: {generate: random, n: 40, d: 25, e: 180, tightness: 0.5, model: D, seed: 0..19}
  R5:
    published: rand-2-40-40-135-650-*
    stand_in: {generate: random, n: 40, d: 40, e: 135, tightness: 0.65, model: D, seed: 0..19}
  R6:
    published: rand-2-40-80-103-800-*
    stand_in: {generate: random, n: 40, d: 80, e: 103, tightness: 0.8, model: D, seed: 0..19}
  R7:
    published: rand-2-40-180-84-900-*
    stand_in: {generate: random, n: 40, d: 180, e: 84, tightness: 0.9, model: D, seed: 0..19}
  P1: {published: ehi-85-297-12}
  P2: {published: ehi-85-297-13}
  P3: {note: the paper's is frb40-19-3}
  P4: {note: the paper's is frb35-17-5, stand_in: {generate: rb, n: 35, forced: true}}
  P5: {published: gen-pigeons-n10}
  P6: {published: gen-pigeons-n11}
  P7: {published: [queenAttacking-5, gen-queen-attacking-n5], stand_in: {generate: queen-attacking, n: 5}}
  P8: {published: gen-queen-attacking-n6}
  P9: {published: queensKnights-20-5-add, note: the paper's qk-20-0-5 is taken to be the add variant}
  P10: {published: queensKnights-25-5-add, note: the paper's qk-25-0-5 is taken to be the add variant}
  P11: {note: the paper's is fapp01-0200-8}
  P12: {absent: no copy of fapp01-0200-9 was found}
  P13: {published: graph10}
  P14: {published: graph14}
  P15: {published: scen11}
  P16: {published: scen05}
  enddr1-10-by-5-2: &not-found {absent: no copy of the file was found}
  bqwh-18-141-0-extall100: {count: 100}
  fapp05-0350-0all11: {count: 11}
  frb50-23-1-mgd-extall5: {count: 5}
  geo50-20-d4-75-100-extall100: {count: 100, note: the parameters of the geo series are not confirmed}
  qcp-20-187-0-ext: {published: qcp-20-187-0}
  qwh-20-166-0-extall10: {published: qwh-20-166-*, count: 10}
  rand-2-40-25-180-500-0-extall100: {published: rand-2-40-25-180-500-*, count: 100}
  scen1all11: {published: [scen1, scen05, scen11], count: 11}
  air04: *not-found
  blast-tlan3: *not-found
  dubois-24-ext: {published: gen-dubois-n24}
  lemma-50-9-mod: *not-found
  mps-enigma: *not-found
  pret-60-75-ext: *not-found
  radar-30-70-4.5-0.95-98: *not-found
  ruler-55-11-a4: {note: no file of variant a4 was at hand to compare the generator with}

tables:
  binary: &abscon
    title: Binary instances
    sweep: abscon
    classes:
      [bqwh-18-141-0-extall100, e04dr1-10-by-5-10, enddr1-10-by-5-2, fapp05-0350-0all11, frb50-23-1-mgd-extall5,
       geo50-20-d4-75-100-extall100, qcp-20-187-0-ext, qwh-20-166-0-extall10, rand-2-40-25-180-500-0-extall100,
       scen1all11]
    measures: [cpu, peak_memory, ccks, vcks]
    columns:
      "2001": {alg: ac2001}
      "3": {alg: ac3}
      1r: {alg: ac3r}
      1rm: {alg: ac3rm}
      2r: {alg: ac3r, residues: 2}
      2rm: {alg: ac3rm, residues: 2}
      3r: {alg: ac3r, residues: 3}
      3rm: {alg: ac3rm, residues: 3}
      4r: {alg: ac3r, residues: 4}
      4rm: {alg: ac3rm, residues: 4}
    notes:
      - >-
        The paper does not explain endings such as all100. Each is the size of that published series, so they are
        read as a mean over the series.
      - &settings >-
        The paper names no variable order or policy for this table; these are the dom/deg and static FIFO of its
        other experiments. Its memory is that of a Java solver, and ours that of the whole worker process.
  non-binary:
    <<: *abscon
    title: Non-binary instances
    classes:
      [aim-200-2-0-1, air04, blast-tlan3, dubois-24-ext, lemma-50-9-mod, mps-enigma, pret-60-75-ext,
       radar-30-70-4.5-0.95-98, ruler-55-11-a4, tsp-25-715-ext]
    notes: [*settings]
  store-size: &figure
    title: FIFO with stores of 1 to 10 residues
    sweep: grid
    classes: [{P6 (pigeons-11): P6}, {P15 (scen11): P15}, {R7 (rand-2-40-180): R7}]
    options: {alg: ac3rm}
    rows: &fifo
      FIFO static: {}
      FIFO dynamic: {policy: fifo, update: dynamic}
      FIFO full: {policy: fifo, update: full}
    measures: [ccks, vcks, cpu]
    columns:
      "1": {residues: 1}
      "2": {residues: 2}
      "3": {residues: 3}
      "4": {residues: 4}
      "5": {residues: 5}
      "6": {residues: 6}
      "7": {residues: 7}
      "8": {residues: 8}
      "9": {residues: 9}
      "10": {residues: 10}
    plot: {along: columns, label: store size}
    notes:
      - >-
        The copy of the paper that was read lacks the figures of section 7, so this follows its prose. Residues
        are multi-directional, as in its Algorithm 2. A store of one static FIFO residue is plain AC3rm.
  heuristics:
    <<: *figure
    title: Heuristics against anti-heuristics
    classes: &groups
      - random: &random [R1, R2, R3, R4, R5, R6, R7]
      - academic and real: [P1, P2, P3, P4, P5, P6, P7, P8, P9, P10, P11, P12, P13, P14, P15, P16]
    relative_to: {residues: 1}
    rows:
      levelMin static: {policy: levelmin}
      levelMax static: {policy: levelmax}
      domMax static: {policy: dommax}
      domMin static: {policy: dommin}
      validMin dynamic: {policy: validmin}
      validMax dynamic: {policy: validmax}
      FIFO static: {}
    plot: {along: columns, label: store size, paired: true}
  static-dynamic:
    <<: *figure
    title: Static against dynamic policies
    classes: *groups
    relative_to: {residues: 1}
    rows:
      levelMin static: {policy: levelmin}
      levelMin dynamic: {policy: levelmin, update: dynamic}
      domMax static: {policy: dommax}
      domMax dynamic: {policy: dommax, update: dynamic}
      FIFO static: {}
      FIFO dynamic: {policy: fifo, update: dynamic}
      FIFO full: {policy: fifo, update: full}
    plot: {along: columns, label: store size, paired: true}
  grid:
    <<: *figure
    title: Every policy and store size
    classes: [R1, R2, R3, R4, R5, R6, R7, P1, P2, P3, P4, P5, P6, P7, P8, P9, P10, P11, P12, P13, P14, P15, P16]
    rows:
      FIFO static: {}
      FIFO dynamic: {policy: fifo, update: dynamic}
      FIFO full: {policy: fifo, update: full}
      levelMin static: {policy: levelmin}
      levelMin dynamic: {policy: levelmin, update: dynamic}
      levelMax static: {policy: levelmax}
      levelMax dynamic: {policy: levelmax, update: dynamic}
      domMin static: {policy: dommin}
      domMin dynamic: {policy: dommin, update: dynamic}
      domMax static: {policy: dommax}
      domMax dynamic: {policy: dommax, update: dynamic}
      validMin dynamic: {policy: validmin}
      validMin full: {policy: validmin, update: full}
      validMax dynamic: {policy: validmax}
      validMax full: {policy: validmax, update: full}
    plot: null

claims:
  - claim: Two to five residues with FIFO are best.
    test: {sweep: grid, measure: cpu, subject: {policy: fifo, residues: [2, 3, 4, 5]}, at_most: 1.05}
  - claim: Five FIFO residues need clearly fewer checks than one.
    test: {sweep: grid, measure: ccks, subject: &five {policy: fifo, update: static, residues: 5}, against: {policy: fifo, update: static, residues: 1}, at_most: 0.8}
  - claim: Checks converge once the store holds more than five residues.
    test: {sweep: grid, measure: ccks, subject: &ten {policy: fifo, update: static, residues: 10}, against: *five, at_least: 0.8}
  - claim: Validity checks keep growing with the store.
    test: {sweep: grid, measure: vcks, subject: *ten, against: *five, at_least: 1.1}
  - claim: levelMin makes fewer checks than levelMax.
    test: {sweep: grid, measure: ccks, subject: {policy: levelmin}, against: {policy: levelmax}, take: mean, at_most: 1}
  - claim: domMax makes fewer checks than domMin.
    test: {sweep: grid, measure: ccks, subject: {policy: dommax}, against: {policy: dommin}, take: mean, at_most: 1}
  - claim: Dynamic validMin makes fewer checks than validMax (as printed; section 7.1 mixes up the two names).
    test: {sweep: grid, measure: ccks, subject: {policy: validmin, update: dynamic}, against: {policy: validmax, update: dynamic}, take: mean, at_most: 1}
  - claim: The same, fully dynamic. (The paper has no code for validMax; ours is a reading of its prose.)
    test: {sweep: grid, measure: ccks, subject: {policy: validmin, update: full}, against: {policy: validmax, update: full}, take: mean, at_most: 1}
  - claim: On random problems FIFO makes fewer checks than levelMin and domMax.
    test: {sweep: grid, classes: *random, measure: ccks, subject: {policy: fifo}, against: {policy: [levelmin, dommax]}, take: mean, at_most: 1}
  - claim: On the hard problems P6 and P15, dynamic FIFO, levelMin and domMax make fewer checks than static ones.
    test: {sweep: grid, classes: [P6, P15], measure: ccks, subject: &dynamic {policy: [fifo, levelmin, dommax], update: dynamic}, against: &static {policy: [fifo, levelmin, dommax], update: static}, take: mean, at_most: 1}
  - claim: With cheap checks, dynamic policies are slower than static ones.
    test: {sweep: grid, measure: cpu, subject: *dynamic, against: *static, take: mean, at_least: 1}
  - claim: The gain from more residues grows with the cost of a check.
    untestable: these runs, like the paper's, have only cheap checks; make run measures it with check_cost on small random problems
