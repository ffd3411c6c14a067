title: Reducing Checks and Revisions in the Coarse-grained Arc Consistency Algorithms
sweeps: [search, d-way]
first: [RLFAP 11]

classes:
  RLFAP 11: {published: scen11}
  <50-10-0.20-0.36>: {count: 50}
  <50-10-0.60-0.14>: {count: 50}
  <50-10-1.00-0.12>: {count: 50}
  QWH 20: {count: 5, note: "the paper names neither its five balanced instances nor their number of holes"}

tables:
  table1: &means
    title: "Table 1: random problems <50, 10, 0.20, 0.36>"
    sweep: search
    classes: [<50-10-0.20-0.36>]
    rows:
      none: {}
      SC (w1): {support_condition: true}
      SC + DRC (w1): {support_condition: true, revision_condition: dynamic}
      SC + PDRC (w1): {support_condition: true, revision_condition: partial}
      SC + SRC (w1): {support_condition: true, revision_condition: static}
      SC (wsc): {support_condition: true, weights: sc}
      SC + SRC (wsc): {support_condition: true, revision_condition: static, weights: sc}
      SC (wsumsc): {support_condition: true, weights: sum-sc}
      SC + SRC (wsumsc): {support_condition: true, revision_condition: static, weights: sum-sc}
    columns:
      MAC-3 checks: {alg: ac3, measure: ccks}
      MAC-3 time: {alg: ac3, measure: cpu}
      revisions: {alg: ac3, measure: revisions}
      MAC-3.1 checks: {alg: ac2001, measure: ccks}
      MAC-3.1 time: {alg: ac2001, measure: cpu}
    notes: ["The revision order comp is a reconstruction: the paper only cites it."]
  table2: {<<: *means, title: "Table 2: random problems <50, 10, 0.60, 0.14>", classes: [<50-10-0.60-0.14>]}
  table3: {<<: *means, title: "Table 3: random problems <50, 10, 1.00, 0.12>", classes: [<50-10-1.00-0.12>]}
  table4: &phases
    <<: *means
    title: "Table 4: RLFAP 11 with MAC-3"
    classes: [RLFAP 11]
    options: {alg: ac3}
    columns:
      initial checks: {measure: init_ccks}
      initial time: {measure: init_cpu}
      search checks: {measure: search_ccks}
      search time: {measure: search_cpu}
      total checks: {measure: ccks}
      total time: {measure: cpu}
      revisions: {measure: revisions}
  table5: &optimal {<<: *phases, title: "Table 5: RLFAP 11 with MAC-3.1", options: {alg: ac2001}}
  table6: {<<: *means, title: "Table 6: quasigroups with holes of order 20", classes: [QWH 20]}
  table4-d-way: {<<: *phases, title: "Table 4 again, with d-way branching", sweep: d-way}
  table5-d-way: {<<: *optimal, title: "Table 5 again, with d-way branching", sweep: d-way}

claims:
  - claim: The support condition saves MAC-3 a good part of its checks.
    test: {sweep: search, measure: ccks, subject: &support {alg: ac3, support_condition: true, revision_condition: none, weights: one}, against: &plain {alg: ac3, support_condition: false}, at_most: 0.7}
  - claim: With cheap checks, the support condition alone saves little time.
    test: {sweep: search, measure: cpu, subject: *support, against: *plain, at_least: 0.8}
  - claim: On RLFAP 11 and QWH, a revision condition avoids at least half of the revisions.
    test: {sweep: search, classes: [RLFAP 11, QWH 20], measure: revisions, subject: &static {alg: ac3, revision_condition: static, weights: one}, against: *plain, at_most: 0.5}
  - claim: The dynamic condition saves more revisions than the partially dynamic and static ones.
    test: {sweep: search, measure: revisions, subject: {alg: ac3, revision_condition: dynamic}, against: {alg: ac3, revision_condition: [partial, static], weights: one}, at_most: 1}
  - claim: The static condition is quicker than the dynamic and partially dynamic ones.
    test: {sweep: search, measure: cpu, subject: *static, against: {alg: ac3, revision_condition: [partial, dynamic]}, at_most: 1.05}
  - claim: The two conditions together make MAC-3 quicker.
    test: {sweep: search, measure: cpu, subject: *static, against: *plain, at_most: 0.95}

gaps:
  - tables: [table4, table5]
    cause: >-
      Mostly branching, which the paper does not state. With d-way branching, which propagates no refutation,
      every count comes within a factor of two: see the tables that are run again. The rest may be the revision
      order comp, which is a reconstruction.
