title: Maintaining Arc Consistency with Multiple Residues
about:
  - >-
    A residue is a support that a value remembers. The paper keeps up to ten for each value in a store, and asks how many pay
    and which one to replace. FIFO replaces the oldest, levelMin the one found highest in the search tree, domMax the one found
    among the largest domains, and validMin the one least often valid. Each has an opposite. A static policy scores a residue
    once, a dynamic one again whenever it is found valid, and a fully dynamic one at every test. Testing a residue is a validity
    check.
sweeps: [grid, timed, searches, abscon]
cheap_checks: true
own_instances_only: true

classes:
  R1:
    about: &drawn >-
      Random binary problems with 40 variables, from 8 values and loose constraints (R1) to 180 values and tight ones (R7).
      The paper does not say which files of each class it ran, so the first few are used.
    published: rand-2-40-8-753-100-*
    stand_in: {generate: random, n: 40, d: 8, e: 753, tightness: 0.1, model: D, seed: 0..19}
  R2:
    about: *drawn
    published: rand-2-40-11-414-200-*
    stand_in: {generate: random, n: 40, d: 11, e: 414, tightness: 0.2, model: D, seed: 0..19}
  R3:
    about: *drawn
    published: rand-2-40-16-250-350-*
    stand_in: {generate: random, n: 40, d: 16, e: 250, tightness: 0.35, model: D, seed: 0..19}
  R4:
    about: *drawn
    published: rand-2-40-25-180-500-*
    stand_in: {generate: random, n: 40, d: 25, e: 180, tightness: 0.5, model: D, seed: 0..19}
  R5:
    about: *drawn
    published: rand-2-40-40-135-650-*
    stand_in: {generate: random, n: 40, d: 40, e: 135, tightness: 0.65, model: D, seed: 0..19}
  R6:
    about: *drawn
    published: rand-2-40-80-103-800-*
    stand_in: {generate: random, n: 40, d: 80, e: 103, tightness: 0.8, model: D, seed: 0..19}
  R7:
    about: *drawn
    published: rand-2-40-180-84-900-*
    stand_in: {generate: random, n: 40, d: 180, e: 84, tightness: 0.9, model: D, seed: 0..19}
  P1: {published: ehi-85-297-12, about: &ehi "ehi-85-297-12 and -13: unsatisfiable 3-SAT formulas as binary problems."}
  P2: {published: ehi-85-297-13, about: *ehi}
  P3: {published: frb40-19-3, about: &frb "frb40-19-3 and frb35-17-5: random problems with a hidden solution."}
  P4: {published: frb35-17-5, about: *frb, stand_in: {generate: rb, n: 35, forced: true}}
  P5: {published: gen-pigeons-n10, about: &pigeons "10 and 11 pigeons, in one hole too few."}
  P6: {published: gen-pigeons-n11, about: *pigeons}
  P7:
    about: &attacking "qa-5 and qa-6: a knight's tour with a queen that attacks its prime steps."
    published: [queenAttacking-5, gen-queen-attacking-n5]
    stand_in: {generate: queen-attacking, n: 5}
  P8: {published: gen-queen-attacking-n6, about: *attacking}
  P9: {published: queensKnights-20-5-add, about: &knights "qk-20-0-5 and qk-25-0-5: queens and knights, taken to be the variant add."}
  P10: {published: queensKnights-25-5-add, about: *knights}
  P11: {published: fapp01-0200-8, about: &fapp "fapp01-0200-8 and -9: frequency assignment with polarisation. Both are solved without a failure."}
  P12: {published: fapp01-0200-9, about: *fapp}
  P13: {published: graph10-xcsp2, about: &radio "graph10, graph14, scen11 and scen05: radio link frequency assignment. Only scen11 is hard."}
  P14: {published: graph14-xcsp2, about: *radio}
  P15: {published: scen11, about: *radio}
  P16: {published: scen05, about: *radio}
  bqwh-18-141-0-extall100: {published: bqwh-18-141-*-ext, count: 100, stand_in: {generate: bqwh, order: 18, holes: 141, seed: 0..99}}
  e04dr1-10-by-5-10: {published: e0ddr1-10-by-5-10, note: e04dr1 is read as a misprint of e0ddr1}
  frb50-23-1-mgd-extall5: {published: frb50-23-*-mgd, count: 5}
  qcp-20-187-0-ext: {published: qcp-20-187-0}
  qwh-20-166-0-extall10: {published: qwh-20-166-*, count: 10}
  rand-2-40-25-180-500-0-extall100: {published: rand-2-40-25-180-500-*, count: 100}
  scen1all11: {published: [scen1, scen05, scen11], count: 11}
  ruler-55-11-a4: {note: no file of variant a4 was at hand to compare the generator with}
  enddr1-10-by-5-2: &not-found {absent: no copy of the file was found}
  fapp05-0350-0all11: *not-found
  geo50-20-d4-75-100-extall100: *not-found
  aim-200-2-0-1: *not-found
  air04: *not-found
  blast-tlan3: *not-found
  lemma-50-9-mod: *not-found
  mps-enigma: *not-found
  radar-30-70-4.5-0.95-98: *not-found
  tsp-25-715-ext: *not-found

tables:
  binary: &abscon
    title: Binary instances
    sweep: abscon
    classes:
      [bqwh-18-141-0-extall100, e04dr1-10-by-5-10, enddr1-10-by-5-2, fapp05-0350-0all11, frb50-23-1-mgd-extall5,
       geo50-20-d4-75-100-extall100, qcp-20-187-0-ext, qwh-20-166-0-extall10, rand-2-40-25-180-500-0-extall100,
       scen1all11]
    measures: [cpu, peak_memory, ccks, vcks]
    unlike: [peak_memory, vcks]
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
        The paper names no variable order or policy for this table. Its counts fit dom/wdeg, which is used here with static
        FIFO. Its solver counts validity checks by another rule, and its memory is that of Java, so neither gets a ratio.
  non-binary:
    <<: *abscon
    title: Non-binary instances
    classes:
      [aim-200-2-0-1, air04, blast-tlan3, dubois-24-ext, lemma-50-9-mod, mps-enigma, pret-60-75-ext,
       radar-30-70-4.5-0.95-98, ruler-55-11-a4, tsp-25-715-ext]
    notes: [*settings]
  store-size: &figure
    title: FIFO with stores of 1 to 10 residues
    sweep: timed
    classes: [{P6 (pigeons-11): P6}, {P15 (scen11): P15}, {R7 (rand-2-40-180): R7}]
    options: {alg: ac3rm}
    rows: {"FIFO static, with cheap checks": {}}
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
      - &prose >-
        The copy of the paper that was read lacks the figures of section 7, so this follows its prose. Residues
        are multi-directional, as in its Algorithm 2. A store of one static FIFO residue is plain AC3rm.
      - >-
        The counts are exact. The times have no intervals here, and a step between two neighbouring sizes is mostly noise.
        The verdicts on time give their intervals.
  heuristics:
    <<: &counts
      <<: *figure
      sweep: grid
      measures: [ccks, vcks]
      notes: [*prose, "Each variant ran once, which is enough for counts. The verdicts on time use the repeated runs of the sweep timed."]
    title: Heuristics against anti-heuristics
    classes: &groups
      - random: &random [R1, R2, R3, R4, R5, R6, R7]
      - academic and real: &structured [P1, P2, P3, P4, P5, P6, P7, P8, P9, P10, P11, P12, P13, P14, P15, P16]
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
    <<: *counts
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
    <<: *counts
    title: Every policy and store size
    classes: &all [R1, R2, R3, R4, R5, R6, R7, P1, P2, P3, P4, P5, P6, P7, P8, P9, P10, P11, P12, P13, P14, P15, P16]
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
  fifo: {<<: *figure, title: "Static FIFO in every class, with times", classes: *all, rows: null, plot: null}
  by-cost:
    title: Time of FIFO stores by the cost of a check
    sweep: timed
    classes: [{random: *random}, {academic and real: [P4, P5, P6, P7, P15, P16]}]
    measures: [cpu]
    columns:
      1 residue: {residues: 1}
      2 residues: {residues: 2}
      3 residues: {residues: 3}
      5 residues: {residues: 5}
      10 residues: {residues: 10}
    by_cost: 1 residue

sides:
  one residue: {policy: fifo, update: static, residues: 1}
  five residues: {policy: fifo, update: static, residues: 5}
  six residues: {policy: fifo, update: static, residues: 6}
  nine residues: {policy: fifo, update: static, residues: 9}
  ten residues: {policy: fifo, update: static, residues: 10}
  the best of 2 to 5 residues: {policy: fifo, update: static, residues: 2..5}
  the best other size: {policy: fifo, update: static, residues: [1, 6..10]}
  the best larger store: {policy: fifo, update: static, residues: 2..10}
  the better of one and two FIFO residues: {policy: fifo, update: static, residues: [1, 2]}
  the best of all others: {}
  FIFO: {policy: fifo, update: [static, dynamic], residues: 2..10, take: mean}
  levelMin: {policy: levelmin, residues: 2..10, take: mean}
  levelMax: {policy: levelmax, residues: 2..10, take: mean}
  domMin: {policy: dommin, residues: 2..10, take: mean}
  domMax: {policy: dommax, residues: 2..10, take: mean}
  dynamic validMin: {policy: validmin, update: dynamic, residues: 2..10, take: mean}
  dynamic validMax: {policy: validmax, update: dynamic, residues: 2..10, take: mean}
  fully dynamic validMin: {policy: validmin, update: full, residues: 2..10, take: mean}
  fully dynamic validMax: {policy: validmax, update: full, residues: 2..10, take: mean}
  levelMin and domMax: {policy: [levelmin, dommax], residues: 2..10, take: mean}
  FIFO with four residues: {policy: fifo, residues: 4, take: mean}
  levelMin and domMax with four: {policy: [levelmin, dommax], residues: 4, take: mean}
  dynamic FIFO, levelMin and domMax: {policy: [fifo, levelmin, dommax], update: dynamic, residues: 2..10, take: mean}
  the static ones: {policy: [fifo, levelmin, dommax], update: static, residues: 2..10, take: mean}
  dynamic levelMax and domMin: {policy: [levelmax, dommin], update: dynamic, residues: 2..10, take: mean}
  static levelMax and domMin: {policy: [levelmax, dommin], update: static, residues: 2..10, take: mean}
  the dynamic policies with four residues: {update: dynamic, residues: 4, take: mean}
  the static ones with four: {update: static, residues: 4, take: mean}
  AC3: {alg: ac3}
  AC3rm: {alg: ac3rm, residues: 1}
  AC2001: {alg: ac2001}

claims:
  - claim: Two to five residues are good choices.
    section: "7.2"
    quote: 2-5 are good choices for the cache size
    test:
      - {sweep: timed, measure: cpu, subject: the best of 2 to 5 residues, against: the best other size, is: not clearly more}
      - {sweep: timed, measure: cpu, subject: five residues, against: the best other size, is: not clearly more}
    note: >-
      A good choice is read as one that is not clearly slower than any size outside that range. Five, the end of the range,
      is also tested alone. All stores here are static FIFO.
  - claim: In many cases one or two residues with FIFO are the quickest.
    section: "1"
    quote: in many cases the most effective strategy is to use just one or two residues
    test: {sweep: timed, measure: cpu, subject: the better of one and two FIFO residues, against: the best of all others, is: less, share: 0.25}
    note: Many is read as a quarter of the classes.
  - claim: With cheap checks, more residues gain little time.
    section: "7.2"
    quote: the gain by increasing cache size is not very significant
    test: {sweep: timed, measure: cpu, subject: the best larger store, against: one residue, is: not clearly less}
  - claim: The gain from more residues grows with the cost of a check.
    section: "7.2"
    quote: as the cost of constraint check increases, the gain will be quite clear
    headline: true
    test: {sweep: timed, measure: cpu, subject: five residues, against: one residue, by_cost: true, is: less}
  - claim: On the tightest random class a larger store clearly gains time.
    section: "7.2"
    quote: The time gain caused by larger cache size is quite clear for the hard random problem R7
    test: {sweep: timed, classes: [R7], measure: cpu, subject: the best larger store, against: one residue, is: clearly less}
    note: >-
      The paper does not say which files of R7 it ran. Among the first 16, which are run here, a larger store does no better on
      the hard ones than on the easy ones. The dozen hardest of the class's 100 files were not run. The gain does appear with
      dearer checks, so the paper's cheap check may have cost more, relative to a validity check, than our bit test.
  - claim: On P6 and R7 the time rises again as the store grows large.
    section: "7.2"
    quote: as cachesize increases, the cpu time will also increase
    test: {sweep: timed, classes: [P6, R7], measure: cpu, subject: ten residues, against: five residues, is: more}
  - claim: On every problem, checks fall quickly as the store grows.
    section: "7.2"
    quote: [checks decrease very quickly when the cache size increases, The observation applies to all our benchmark problems]
    test: {sweep: timed, measure: ccks, subject: five residues, against: one residue, is: clearly less, share: 1}
    note: P11 to P14 are solved with almost no backtracking, so a value seldom needs an earlier support again.
  - claim: Beyond five residues the checks begin to level off.
    section: "7.2"
    quote: begin to converge to a constant number after cache size is bigger than 5
    test:
      - {sweep: timed, measure: ccks, subject: six residues, against: five residues, is: about the same}
      - {sweep: timed, measure: ccks, subject: ten residues, against: nine residues, at_least: 0.95}
      - {sweep: timed, measure: ccks, subject: ten residues, against: five residues, is: about the same, control_for: the stricter reading that they have converged by five}
    note: One more residue must change the checks only marginally at five, and by no more than a tie at ten.
  - claim: Validity checks grow steadily with the store.
    section: "7.2"
    quote: the domain checks increases steadily across the whole range of cache sizes from 1 to 10
    test:
      - {sweep: timed, measure: vcks, subject: five residues, against: one residue, is: more}
      - {sweep: timed, measure: vcks, subject: ten residues, against: five residues, is: more}
  - claim: domMax and levelMin make fewer checks than their opposites.
    section: "7.1"
    quote: domMAX, levelMIN performs better than domMin, levelMax
    test:
      - {sweep: grid, measure: ccks, subject: domMax, against: domMin, is: less}
      - {sweep: grid, measure: ccks, subject: levelMin, against: levelMax, is: less}
    note: A policy's figure is its mean over the store sizes from 2 on.
  - claim: validMax, which favours new residues, is close to FIFO and clearly beats validMin.
    section: "7.1"
    quote: [It is first a surprise to see that validMax is beaten clearly by validMin, validMax is in fact very close to FIFO]
    test:
      - {sweep: grid, measure: ccks, subject: dynamic validMax, against: FIFO, is: about the same}
      - {sweep: grid, measure: ccks, subject: dynamic validMax, against: dynamic validMin, is: clearly less}
      - {sweep: grid, measure: ccks, subject: fully dynamic validMax, against: fully dynamic validMin, is: clearly less, control_for: the fully dynamic policies}
    note: >-
      The first sentence is read with its two names swapped, since the surprise and its explanation fit only that reading.
      Dynamic validMax makes fewer checks than validMin except on P11 to P14 and P16, but seldom by a fifth. As printed, the
      sentence is true of our fully dynamic policies. The paper has no code for validMax, though. Our fully dynamic one
      refuses a new support while every stored residue scores below it, and its counts hang on that rule.
  - claim: On random problems FIFO beats the other policies, in checks and in time.
    section: "7.1"
    quote: FIFO approach is better than the other methods in terms of both cpu time and constraint checks
    test:
      - &fewer {sweep: grid, classes: *random, measure: ccks, subject: FIFO, against: levelMin and domMax, is: less}
      - &quicker {sweep: timed, classes: *random, measure: cpu, subject: FIFO with four residues, against: levelMin and domMax with four, is: less}
  - claim: On academic and real problems FIFO, levelMin and domMax are close.
    section: "7.1"
    quote: is quite close for the academic and real world problems
    test:
      - {<<: *fewer, classes: *structured, is: about the same}
      - {<<: *quicker, classes: *structured, is: about the same}
  - claim: On P6 and P15 dynamic scores save checks for FIFO, levelMin and domMax, and cost checks for the opposite policies.
    section: "7.1"
    quote: dynamic approach has less ccks for FIFO, maxDomain, and minLevel while the converse is true for anti-heuristics
    test:
      - &renewed {sweep: grid, classes: [P6, P15], measure: ccks, subject: "dynamic FIFO, levelMin and domMax", against: the static ones, is: less}
      - {<<: *renewed, subject: dynamic levelMax and domMin, against: static levelMax and domMin, is: more}
    note: Each figure is the mean over the policies, and over the store sizes from 2 on.
  - claim: With cheap checks the dynamic policies are slower.
    section: "7.1"
    quote: the dynamic approach is slower in our experiment due to cheap constraint checks
    test: {sweep: timed, measure: cpu, subject: the dynamic policies with four residues, against: the static ones with four, is: more}
  - claim: With multi-directional residues, MAC makes fewer checks than with AC2001.
    section: "1"
    quote: even outperforms MAC2001/3.1 in term of the number of constraint checks
    test: {sweep: abscon, measure: ccks, subject: AC3rm, against: AC2001, is: less}
  - claim: At tightness t, a search for a support takes 1 / (1 - t) checks.
    section: Proposition 5
    theorem: true
    test:
      - &search {sweep: searches, classes: [t=0.25], measure: ccks, per: support_searches, subject: AC3, at_least: 1.27, at_most: 1.4}
      - {<<: *search, classes: [t=0.5], at_least: 1.9, at_most: 2.1}
      - {<<: *search, classes: [t=0.75], at_least: 3.8, at_most: 4.2}
      - {<<: *search, classes: [t=0.9], at_least: 9.5, at_most: 10.5}
    note: The bounds lie 5% to either side of the formula. The constraints are random, on domains of 300 values.
