title: Improving the Performance of maxRPC
sweeps: [search, preprocessing, unstated]
first: [scen11, RLFAP]

classes:
  RLFAP: &unlisted {note: the paper does not list its instances}
  Random: {<<: *unlisted, stand_in: {generate: rb, n: 35, forced: true, seed: 0..9}}
  Geometric: *unlisted
  Quasigroup: *unlisted
  Queens: *unlisted
  Others: *unlisted
  graph9-f9: {absent: no copy of the file was found}
  rand-2-40-8-753-100-75:
    stand_in: {generate: random, n: 40, d: 8, e: 753, tightness: 0.1, model: D}
  geo50-20-d4-75-1: {note: the parameters of the geo series are not confirmed}
  qcp150-120-5: {published: qcp-15-120-5, stand_in: {generate: qcp, order: 15, holes: 120, seed: 5}}
  qcp150-120-9: {published: qcp-15-120-9, stand_in: {generate: qcp, order: 15, holes: 120, seed: 9}}
  qwh20-166-1: {published: qwh-20-166-1, stand_in: {generate: qwh, order: 20, holes: 166, seed: 1}}
  qwh20-166-6: {published: qwh-20-166-6, stand_in: {generate: qwh, order: 20, holes: 166, seed: 6}}
  qwh20-166-9: {published: qwh-20-166-9, stand_in: {generate: qwh, order: 20, holes: 166, seed: 9}}
  blackHole-4-4-e-8: {published: BlackHole-4-4-e-8}
  queens-100: {published: gen-queens-n100}
  queenAttacking5:
    published: [queenAttacking-5, gen-queen-attacking-n5]
    stand_in: {generate: queen-attacking, n: 5}
  queensKnights-15-5-mul:
    published: [queensKnights-15-5-mul, gen-queens-knights-n15-k5-mul]
    stand_in: {generate: queens-knights, n: 15, k: 5, variant: mul}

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
    classes: [scen11, scen11-f10, scen2-f25, scen3-f11, scen11-f8, graph8-f10, graph14-f28]
    measures: [cpu, nodes, ccks]
    columns: *searches
    notes: ["The options --branching d-way and --shared-witness are conventions that the paper does not state."]
  table3-unstated:
    <<: *unstated
    title: "Table 3 again, with d-way branching and shared witnesses"
    classes:
      [rand-2-40-8-753-100-75, qcp150-120-5, qcp150-120-9, qwh20-166-1, qwh20-166-6, qwh20-166-9,
       blackHole-4-4-e-8, queens-100, queenAttacking5, queensKnights-15-5-mul]

claims:
  - claim: Stand-alone, maxRPC3 makes about half the checks of maxRPC2, or fewer.
    test: {sweep: preprocessing, measure: ccks, subject: {alg: maxrpc3}, against: {alg: maxrpc2}, at_most: 0.6}
  - claim: Stand-alone, maxRPC3 is about twice as quick as maxRPC2.
    test: {sweep: preprocessing, measure: cpu, subject: {alg: maxrpc3}, against: {alg: maxrpc2}, at_most: 0.67}
  - claim: In search, lmaxRPC3rm always makes fewer checks than lmaxRPCrm.
    test: {sweep: search, measure: ccks, subject: {alg: lmaxrpc3rm, plus_h: false}, against: {alg: lmaxrpcrm, plus_h: false}, at_most: 1, share: 1}
  - claim: In search, lmaxRPC3rm is always quicker than lmaxRPCrm.
    test: {sweep: search, measure: cpu, subject: {alg: lmaxrpc3rm, plus_h: false}, against: {alg: lmaxrpcrm, plus_h: false}, at_most: 1.05, share: 1}
  - claim: The same with d-way branching and shared witnesses.
    test: {sweep: unstated, measure: cpu, subject: {alg: lmaxrpc3rm, plus_h: false}, against: {alg: lmaxrpcrm, plus_h: false}, at_most: 1.05, share: 1}
  - claim: The heuristics (+H) make lmaxRPC3rm quicker in most cases.
    test: {sweep: search, measure: cpu, subject: {alg: lmaxrpc3rm, plus_h: true}, against: {alg: lmaxrpc3rm, plus_h: false}, at_most: 1, share: 0.51}
  - claim: On RLFAP and quasigroup problems, lmaxRPC3rm+H is quicker than MAC.
    test: {sweep: search, classes: [{RLFAP: *rlfap}, {Quasigroup: *quasigroups}], measure: cpu, subject: {alg: lmaxrpc3rm, plus_h: true}, against: {alg: ac3rm}, at_most: 1}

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
       queenAttacking5, queensKnights-15-5-mul]
    cause: >-
      Mostly branching, which the paper does not state. Ours is binary. With d-way branching these gaps close or
      narrow, and the nodes on scen11-f10 agree within 7%: see the tables that are run again.
  - cause: >-
      Unknown. These gaps go both ways. Under dom/wdeg the tree depends on which constraint is blamed for a
      wipe-out, and so on the order of revisions and of the constraints; most of these instances survive only as
      XCSP3 or RLFAP text, which may order them differently.
