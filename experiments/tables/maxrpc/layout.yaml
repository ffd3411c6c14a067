title: Improving the Performance of maxRPC
about:
  - >-
    maxRPC removes more values than arc consistency: a support must also have a witness in every third variable. The paper's
    maxRPC3 and maxRPC3rm remember supports to avoid checks that the older maxRPC2 and maxRPCrm repeat. An l in front marks a
    light version, which does not follow up lost witnesses, and +H adds ordering heuristics. MAC is search with AC3rm. All
    search under dom/wdeg. The paper does not say what a check cost, so a claim on time must hold with cheap checks and with
    dear ones.
  - >-
    Search is run in two readings. One follows the printed algorithms, with binary branching. The other, "with the unstated
    conventions", branches d-way and skips one check that cannot fail, which brings the counts nearer to the paper's.
sweeps: [search, preprocessing, unstated, others]
own_instances_only: true

classes:
  RLFAP: &unlisted
    published: [scen11, scen2-f25, scen3-f11, "scen11-f[78]", scen11-f10, graph8-f10, graph9-f9, graph14-f28]
    note: the paper does not list its instances
    count: 0
    about: A class of Tables 1 and 4. The paper does not list its members, so verdicts use those that Tables 2 and 3 name.
  Random:
    <<: *unlisted
    published: rand-2-40-8-753-100-75
    stand_in: {generate: rb, n: 35, forced: true, seed: 0..9}
  Quasigroup: {<<: *unlisted, published: ["qcp-15-120-[59]", "qwh-20-166-[169]"]}
  Queens: {<<: *unlisted, published: [queenAttacking-5, queensKnights-15-5-mul, gen-queens-n100]}
  Others: {<<: *unlisted, published: BlackHole-4-4-e-8}
  scen11: &radio {about: Radio link frequency assignment. The ending -fK means that the K highest frequencies are removed.}
  scen11-f10: *radio
  scen2-f25: *radio
  scen3-f11: *radio
  scen11-f7: *radio
  scen11-f8: *radio
  graph8-f10: *radio
  graph14-f28: *radio
  graph9-f9: *radio
  rand-2-40-8-753-100-75:
    about: A random binary problem with 40 variables of 8 values.
    stand_in: {generate: random, n: 40, d: 8, e: 753, tightness: 0.1, model: D}
  qcp150-120-5:
    about: &squares "Quasigroups: Latin squares to complete, named by their order, holes and number."
    published: qcp-15-120-5
    stand_in: {generate: qcp, order: 15, holes: 120, seed: 5}
  qcp150-120-9: {about: *squares, published: qcp-15-120-9, stand_in: {generate: qcp, order: 15, holes: 120, seed: 9}}
  qwh20-166-1: {about: *squares, published: qwh-20-166-1, stand_in: {generate: qwh, order: 20, holes: 166, seed: 1}}
  qwh20-166-6: {about: *squares, published: qwh-20-166-6, stand_in: {generate: qwh, order: 20, holes: 166, seed: 6}}
  qwh20-166-9: {about: *squares, published: qwh-20-166-9, stand_in: {generate: qwh, order: 20, holes: 166, seed: 9}}
  blackHole-4-4-e-8: {published: BlackHole-4-4-e-8, about: A deal of the card game Black Hole.}
  queens-100: {published: gen-queens-n100, about: &board Puzzles with queens and knights on a chessboard.}
  queenAttacking5:
    about: *board
    published: [queenAttacking-5, gen-queen-attacking-n5]
    stand_in: {generate: queen-attacking, n: 5}
  queensKnights-15-5-mul:
    about: *board
    published: [queensKnights-15-5-mul, gen-queens-knights-n15-k5-mul]
    stand_in: {generate: queens-knights, n: 15, k: 5, variant: mul}
  frb: &family {about: "Members of families that the paper names. They fill Table 4, and no verdict rests on them."}
  bqwh: *family
  driver: *family
  haystacks: *family
  job-shop: *family
  geo50-20-d4-75-1: &lost {absent: no copy of the geometric instances was found}
  Geometric: *lost

tables:
  table1:
    title: "Table 1: mean stand-alone performance by class"
    sweep: preprocessing
    classes: [RLFAP, Random, Geometric, Quasigroup, Queens, Others]
    measures: [cpu, ccks]
    columns:
      maxRPC2: {alg: maxrpc2}
      maxRPC3: {alg: maxrpc3}
      lmaxRPC2: {alg: lmaxrpc2}
      lmaxRPC3: {alg: lmaxrpc3}
      lmaxRPCrm: {alg: lmaxrpcrm}
      lmaxRPC3rm: {alg: lmaxrpc3rm}
      lmaxRPC3+H: {alg: lmaxrpc3, plus_h: true}
    notes:
      - &groups Queens is queensKnights, queens and queenAttacking. Others is driver, blackHole, haystacks and job-shop.
      - The paper's 0.71 s for maxRPC3 on Geometric is probably a misprint of 0.071.
  table2:
    title: "Table 2: search on RLFAP instances"
    sweep: search
    classes: &rlfap
      [scen11, scen11-f10, scen2-f25, scen3-f11, scen11-f7, scen11-f8, graph8-f10, graph14-f28, graph9-f9]
    measures: [cpu, nodes, ccks]
    columns: &searches
      ACrm: {alg: ac3rm, revision_order: fifo}
      lmaxRPCrm: {alg: lmaxrpcrm}
      lmaxRPC3rm: {alg: lmaxrpc3rm}
      lmaxRPCrm+H: {alg: lmaxrpcrm, plus_h: true}
      lmaxRPC3rm+H: {alg: lmaxrpc3rm, plus_h: true}
  table3:
    title: "Table 3: search on various instances"
    sweep: search
    classes:
      [rand-2-40-8-753-100-75, geo50-20-d4-75-1, qcp150-120-5, qcp150-120-9, qwh20-166-1, qwh20-166-6,
       qwh20-166-9, blackHole-4-4-e-8, queens-100, queenAttacking5, queensKnights-15-5-mul]
    measures: [cpu, nodes, ccks]
    columns: *searches
  table4:
    title: "Table 4: mean search performance by class"
    sweep: search
    classes:
      - RLFAP: *rlfap
      - Random: [rand-2-40-8-753-100-75, frb]
      - Geometric: [geo50-20-d4-75-1]
      - Quasigroup: &quasigroups [qcp150-120-5, qcp150-120-9, qwh20-166-1, qwh20-166-6, qwh20-166-9, bqwh]
      - Queens: [queens-100, queenAttacking5, queensKnights-15-5-mul]
      - Others: [blackHole-4-4-e-8, driver, haystacks, job-shop]
    measures: [cpu, ccks]
    columns: *searches
    notes: [*groups]
  table2-unstated: &unstated
    title: "Table 2 again, with d-way branching and shared witnesses"
    sweep: unstated
    classes: *rlfap
    measures: [cpu, nodes, ccks]
    columns: *searches
    notes: ["The options --branching d-way and --shared-witness are conventions that the paper does not state."]
  table3-unstated:
    <<: *unstated
    title: "Table 3 again, with d-way branching and shared witnesses"
    classes:
      [rand-2-40-8-753-100-75, qcp150-120-5, qcp150-120-9, qwh20-166-1, qwh20-166-6, qwh20-166-9,
       blackHole-4-4-e-8, queens-100, queenAttacking5, queensKnights-15-5-mul]
  by-cost:
    title: Time of search by the cost of a check
    sweep: search
    classes:
      - RLFAP: *rlfap
      - quasigroups: &named-squares [qcp150-120-5, qcp150-120-9, qwh20-166-1, qwh20-166-6, qwh20-166-9]
      - the rest: &rest [rand-2-40-8-753-100-75, blackHole-4-4-e-8, queens-100, queenAttacking5, queensKnights-15-5-mul]
    measures: [cpu]
    columns: *searches
    by_cost: ACrm
  others:
    title: Light against full maxRPC, and the heuristics, in search
    sweep: others
    classes:
      [scen11, scen11-f10, scen2-f25, scen3-f11, scen11-f8, graph8-f10, graph14-f28, graph9-f9, rand-2-40-8-753-100-75,
       qcp150-120-5, qwh20-166-1, qwh20-166-9, blackHole-4-4-e-8, queenAttacking5]
    measures: [cpu, nodes, ccks]
    columns:
      lmaxRPC2: {alg: lmaxrpc2}
      lmaxRPC3: {alg: lmaxrpc3}
      lmaxRPC3rm: {alg: lmaxrpc3rm}
      maxRPC3rm: {alg: maxrpc3rm}
      with cases 1 and 3: {alg: maxrpc3rm, case1_order: dom/wdeg}
      with cases 2 and 4: {alg: maxrpc3rm, case2_order: dom/wdeg}

sides:
  MAC: {alg: ac3rm}
  maxRPC2: {alg: maxrpc2}
  maxRPC3: {alg: maxrpc3}
  maxRPCrm: {alg: maxrpcrm}
  maxRPC3rm: {alg: maxrpc3rm, case1_order: none, case2_order: none}
  lmaxRPC3: {alg: lmaxrpc3, plus_h: false}
  lmaxRPC3+H: {alg: lmaxrpc3, plus_h: true}
  lmaxRPCrm: {alg: lmaxrpcrm, plus_h: false}
  lmaxRPCrm+H: {alg: lmaxrpcrm, plus_h: true}
  lmaxRPC3rm: {alg: lmaxrpc3rm, plus_h: false}
  lmaxRPC3rm+H: {alg: lmaxrpc3rm, plus_h: true}
  the better of lmaxRPC2 and lmaxRPC3: {alg: [lmaxrpc2, lmaxrpc3]}
  maxRPC3rm with dom/wdeg in cases 1 and 3: {case1_order: dom/wdeg}
  maxRPC3rm with dom/wdeg in cases 2 and 4: {case2_order: dom/wdeg}

claims:
  - claim: Stand-alone, maxRPC3 is twice as quick as maxRPC2.
    section: "5"
    quote: superior to existing ones by a factor of two on average
    headline: true
    test:
      sweep: preprocessing
      classes: &named [{the named instances: [RLFAP, Random, Quasigroup, Queens, Others]}]
      measure: cpu
      subject: maxRPC3
      against: maxRPC2
      at_most: 0.52
    note: The bound is the geometric mean of the ratios in the paper's Table 1.
  - claim: Stand-alone, maxRPC3 avoids many of the checks of maxRPC2.
    section: "5"
    quote: the elimination of many redundant constraint checks
    test: {sweep: preprocessing, classes: *named, measure: ccks, subject: maxRPC3, against: maxRPC2, is: clearly less}
  - claim: Stand-alone, the heuristics make no difference.
    section: "5"
    quote: Heuristic do not seem to make any difference
    test: {sweep: preprocessing, classes: *named, measure: cpu, subject: lmaxRPC3+H, against: lmaxRPC3, is: about the same}
  - claim: In search, lmaxRPC3rm always makes fewer checks than lmaxRPCrm.
    section: "5"
    quote: &always always outperforms
    headline: true
    test:
      - &new {sweep: search, classes: &searched [scen11, scen11-f10, scen2-f25, scen3-f11, scen11-f7, scen11-f8, graph8-f10, graph14-f28, graph9-f9, rand-2-40-8-753-100-75, qcp150-120-5, qcp150-120-9, qwh20-166-1, qwh20-166-6, qwh20-166-9, blackHole-4-4-e-8, queens-100, queenAttacking5, queensKnights-15-5-mul], measure: ccks, subject: lmaxRPC3rm, against: lmaxRPCrm, is: less, share: 1}
      - {<<: [&unstated-reading {sweep: unstated, where: with the unstated conventions}, *new]}
  - claim: In search, lmaxRPC3rm is always quicker than lmaxRPCrm.
    section: "5"
    quote: [*always, This was the case in all 200 instances tried]
    test:
      - {<<: *new, measure: cpu}
      - {<<: [*unstated-reading, *new], measure: cpu}
  - claim: On quasigroups, lmaxRPC3rm+H can make a tenth of the checks of lmaxRPCrm.
    section: "5"
    quote: by as much as one order of magnitude
    test:
      - &tenfold {sweep: search, classes: *named-squares, measure: ccks, subject: lmaxRPC3rm+H, against: lmaxRPCrm, at_most: 0.1, share: 0}
      - {<<: [*unstated-reading, *tenfold]}
  - claim: On scen2-f25 and scen11-f8, lmaxRPC3rm+H is over three times as quick as lmaxRPCrm.
    section: "5"
    quote: a speed-up of more than 3 times can be obtained
    test:
      - &threefold {sweep: search, classes: [scen2-f25, scen11-f8], measure: cpu, subject: lmaxRPC3rm+H, against: lmaxRPCrm, at_most: 0.333}
      - {<<: [*unstated-reading, *threefold]}
  - claim: In most cases +H makes the light algorithms quicker.
    section: "5"
    quote: The use of heuristics improves the performance of both lmaxRPC algorithms in most cases
    test:
      - &ordered {sweep: search, classes: *searched, measure: cpu, subject: lmaxRPC3rm+H, against: lmaxRPC3rm, is: less, share: 0.51}
      - {<<: *ordered, subject: lmaxRPCrm+H, against: lmaxRPCrm}
      - {<<: [*unstated-reading, *ordered]}
  - claim: On the graph RLFAPs and most quasigroups, lmaxRPC3rm+H is quicker than MAC.
    section: "5"
    quote: MAC is outperformed (e.g. the graph RLFAPs and most quasigroup problems)
    test:
      - &graphs {sweep: search, classes: [graph8-f10, graph14-f28, graph9-f9], measure: cpu, subject: lmaxRPC3rm+H, against: MAC, is: less}
      - {<<: [*unstated-reading, *graphs]}
      - &squares-time {<<: *graphs, classes: *named-squares, share: 0.51}
      - {<<: [*unstated-reading, *squares-time]}
  - claim: Over the RLFAP class, lmaxRPC3rm+H is quicker than MAC.
    section: "5"
    quote: making lmaxRPC outperform MAC on the RFLAP and quasigroup problem classes
    headline: true
    test:
      - &class {<<: *graphs, classes: [{the nine RLFAP instances: *rlfap}]}
      - {<<: [*unstated-reading, *class]}
      - &hardest {<<: *graphs, classes: [scen11-f7], control_for: the way of averaging}
      - {<<: [*unstated-reading, *hardest]}
    note: >-
      By our measure, the geometric mean, the paper's own Table 2 gives 0.59 for these nine. The paper takes the arithmetic
      mean, which scen11-f7 dominates, so that instance is also tested alone.
  - claim: In search, light maxRPC is clearly quicker than full maxRPC, which saves few nodes.
    section: "5"
    quote: [clearly inferior to the corresponding light version, The reduction in visited nodes achieved by the former is relatively small]
    test:
      - &light {sweep: others, classes: &all-others [{14 of the named instances: [scen11, scen11-f10, scen2-f25, scen3-f11, scen11-f8, graph8-f10, graph14-f28, graph9-f9, rand-2-40-8-753-100-75, qcp150-120-5, qwh20-166-1, qwh20-166-9, blackHole-4-4-e-8, queenAttacking5]}], measure: cpu, subject: lmaxRPC3rm, against: maxRPC3rm, is: clearly less}
      - {<<: *light, measure: nodes, subject: maxRPC3rm, against: lmaxRPC3rm, is: not clearly less}
  - claim: On hard instances lmaxRPC3rm is two to four times as quick as maxRPC3rm.
    section: "5"
    quote: between two and four times faster
    test: {sweep: others, classes: [scen11-f8, qcp150-120-5, qwh20-166-1, qwh20-166-9], measure: cpu, subject: lmaxRPC3rm, against: maxRPC3rm, at_most: 0.5}
    note: The paper does not say which instances it means. These are the four hardest that were run with both.
  - claim: In search, lmaxRPC2 and lmaxRPC3 are not competitive.
    section: "5"
    quote: are not competitive when used during search
    test: {sweep: others, measure: cpu, subject: the better of lmaxRPC2 and lmaxRPC3, against: lmaxRPC3rm, is: clearly more}
    note: The paper's algorithms copy their structures at each decision, while ours save only what changes.
  - claim: Heuristics in cases 1 and 3 save time.
    section: "4"
    quote: All of the heuristics mentioned above for Cases 1 and 3 offer cpu gains
    test: {<<: *light, subject: maxRPC3rm with dom/wdeg in cases 1 and 3, is: less}
    note: Only dom/wdeg is run, which the paper calls the best. It changes the search tree too.
  - claim: Heuristics in cases 2 and 4 save checks, but little time.
    section: "4"
    quote: saves constraint checks but only marginally reduces cpu times
    test:
      - &cases {sweep: others, measure: ccks, subject: maxRPC3rm with dom/wdeg in cases 2 and 4, against: maxRPC3rm, is: less}
      - {<<: *cases, measure: cpu, is: not clearly less}
  - claim: maxRPC3rm needs less memory than maxRPCrm, and in search lmaxRPC3rm less than lmaxRPC3.
    section: 2.1 and 3.2
    theorem: true
    test:
      - {sweep: preprocessing, classes: [{the instances of Table 1: [RLFAP, Random, Quasigroup, Queens, Others]}], measure: structure_bytes, subject: maxRPC3rm, against: maxRPCrm, is: less}
      - {sweep: others, measure: structure_bytes, subject: lmaxRPC3rm, against: lmaxRPC3, is: less}
    note: The paper speaks of the worst case. This measures the bytes that the runs took.

gaps:
  - classes: [queens-100]
    cause: Unknown. We find a solution almost without backtracking, under either branching.
  - tables: [table3]
    classes: [qcp150-120-5, qcp150-120-9, qwh20-166-1, qwh20-166-6, qwh20-166-9, blackHole-4-4-e-8]
    measures: [ccks]
    columns: [lmaxRPC3rm, lmaxRPC3rm+H]
    cause: >-
      In good part, a shortcut that the paper does not print. If two equal LastAC values count as a witness
      without a check (--shared-witness), lmaxRPC3rm saves about the share of lmaxRPCrm's checks that it saves in
      the paper: see the tables that are run again.
  - tables: [table2, table3]
    classes:
      [scen11, scen11-f10, scen2-f25, scen3-f11, scen11-f8, graph8-f10, graph14-f28, rand-2-40-8-753-100-75,
       queenAttacking5, queensKnights-15-5-mul, scen11-f7, graph9-f9]
    cause: >-
      Mostly branching, which the paper does not state. Ours is binary. With d-way branching these gaps close or
      narrow: see the tables that are run again.
  - cause: >-
      Unknown. These gaps go both ways. Under dom/wdeg the tree depends on which constraint is blamed for a
      wipe-out, and so on the order of revisions and of the constraints; most of these instances survive only as
      XCSP3 or RLFAP text, which may order them differently.
