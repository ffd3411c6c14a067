title: Reducing Checks and Revisions in the Coarse-grained Arc Consistency Algorithms
about:
  - >-
    The paper counts each value's supports once, before search. The support condition (SC) then often shows that a value
    still has one, and the revision condition (RC) that a whole revision is needless. RC is dynamic (DRC), partially dynamic
    (PDRC) or static (SRC). A value's weight is 1 (w1), its support count (wsc) or the sum of its support counts (wsumsc).
    Both conditions are added to MAC-3 and MAC-3.1, under dom/deg.
sweeps: [search, d-way]
cheap_checks: true
own_instances_only: true

classes:
  RLFAP 11: {published: scen11, about: "The radio link frequency assignment problem scen11."}
  <50-10-0.20-0.36>: &random
    count: 50
    about: Random binary problems, named by their variables, values, density and tightness. The draws are ours.
  <50-10-1.00-0.12>: *random
  <50-10-0.60-0.14>:
    count: 50
    about: The same. A typical draw takes too long, so two easy ones fill the table, and no verdict rests on them.
  QWH 20:
    about: >-
      Latin squares of order 20 with holes. The paper names neither its five instances nor their number of holes, so ours
      are look-alikes, and no verdict rests on them.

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
  by-cost:
    title: Time of MAC-3 with the conditions, by the cost of a check
    sweep: search
    classes: [<50-10-0.20-0.36>, <50-10-1.00-0.12>, RLFAP 11]
    options: {alg: ac3}
    measures: [cpu]
    columns:
      MAC-3: {}
      MAC-3.1: {alg: ac2001}
      SC (w1): {support_condition: true}
      SC + DRC (w1): {support_condition: true, revision_condition: dynamic}
      SC + SRC (w1): {support_condition: true, revision_condition: static}
      SC + SRC (wsc): {support_condition: true, revision_condition: static, weights: sc}
      SC + SRC (wsumsc): {support_condition: true, revision_condition: static, weights: sum-sc}
    by_cost: MAC-3

sides:
  MAC-3: {alg: ac3, support_condition: false}
  MAC-3.1: {alg: ac2001, support_condition: false}
  MAC-3 with SC and the best weights: {alg: ac3, support_condition: true, revision_condition: none}
  MAC-3.1 with SC and the best weights: {alg: ac2001, support_condition: true, revision_condition: none}
  MAC-3 with SC (w1): {alg: ac3, support_condition: true, revision_condition: none, weights: one}
  MAC-3.1 with SC (w1): {alg: ac2001, support_condition: true, revision_condition: none, weights: one}
  MAC-3 with SC and the worse of wsc and wsumsc: {alg: ac3, revision_condition: none, weights: [sc, sum-sc], take: max}
  MAC-3.1 with SC and the worse of wsc and wsumsc: {alg: ac2001, revision_condition: none, weights: [sc, sum-sc], take: max}
  MAC-3 with the weakest RC: {alg: ac3, revision_condition: [dynamic, partial, static], take: max}
  MAC-3 with SC, SRC and the best weights: {alg: ac3, revision_condition: static}
  MAC-3.1 with SC, SRC and the best weights: {alg: ac2001, revision_condition: static}
  MAC-3 with SC and SRC (w1): {alg: ac3, revision_condition: static, weights: one}
  MAC-3.1 with SC and SRC (w1): {alg: ac2001, revision_condition: static, weights: one}
  DRC: {revision_condition: dynamic, take: mean}
  PDRC: {revision_condition: partial, take: mean}
  SRC: {revision_condition: static, weights: one, take: mean}
  SC and SRC with wsc: {revision_condition: static, weights: sc, take: mean}
  SC and SRC with wsumsc: {revision_condition: static, weights: sum-sc, take: mean}
  SC and SRC with w1: {revision_condition: static, weights: one, take: mean}

claims:
  - claim: On dense random problems SC saves 90% of the checks of MAC-3, and 72% of those of MAC-3.1.
    section: "7.1"
    quote: reduced by at least 90% and 72% respectively by using only SC
    headline: true
    test:
      - &dense {sweep: search, classes: [<50-10-1.00-0.12>], measure: ccks, subject: MAC-3 with SC and the best weights, against: MAC-3, at_most: 0.1}
      - {<<: *dense, subject: MAC-3.1 with SC and the best weights, against: MAC-3.1, at_most: 0.28}
  - claim: Every revision condition avoids at least half of the revisions.
    section: Abstract and 7.2
    quote: The RCs avoid at least 50% of the total revisions
    test:
      - {sweep: search, classes: &best [<50-10-1.00-0.12>, RLFAP 11], measure: revisions, subject: MAC-3 with the weakest RC, against: MAC-3, at_most: 0.5}
      - {sweep: search, classes: [<50-10-0.20-0.36>], measure: revisions, subject: MAC-3 with the weakest RC, against: MAC-3, at_most: 0.5, control_for: sparse problems}
    note: The paper's own Tables 1 and 2, on sparser problems, do not reach a half, so its figure is taken to be of Tables 3 to 5.
  - claim: On dense random problems the two conditions together halve the time.
    section: Abstract
    quote: Combining the two, results in reducing 50% of the solution time
    headline: true
    test:
      - {<<: *dense, measure: cpu, subject: "MAC-3 with SC, SRC and the best weights", at_most: 0.5}
      - {<<: *dense, measure: cpu, subject: "MAC-3.1 with SC, SRC and the best weights", against: MAC-3.1, at_most: 0.51}
    note: The bound for MAC-3.1 is the ratio in the paper's Table 3.
  - claim: On RLFAP 11 they save half of the time of MAC-3, and 30% of that of MAC-3.1.
    section: "7.2"
    quote: there is a 50% and 30% reduction in the solution time of MAC-3 and MAC-3.1 respectively
    test:
      - &radio {sweep: search, classes: [RLFAP 11], measure: cpu, subject: MAC-3 with SC and SRC (w1), against: MAC-3, at_most: 0.53}
      - {<<: *radio, subject: MAC-3.1 with SC and SRC (w1), against: MAC-3.1, at_most: 0.72}
      - {<<: *radio, sweep: d-way, control_for: the branching}
    note: The bounds are the ratios in the paper's Tables 4 and 5.
  - claim: With cheap checks SC alone saves little time.
    section: "7.1"
    quote: the solution time is not reduced much
    test:
      - &random-time {sweep: search, classes: &drawn [<50-10-0.20-0.36>, <50-10-1.00-0.12>], measure: cpu, subject: MAC-3 with SC (w1), against: MAC-3, is: not clearly less}
      - {<<: *random-time, subject: MAC-3.1 with SC (w1), against: MAC-3.1}
  - claim: DRC saves more revisions than PDRC, and PDRC more than SRC.
    section: "7.1"
    quote: the DRC saves more ineffective revisions than the PDRC, which in turn saves more
    test:
      - &revisions {sweep: search, classes: *drawn, measure: revisions, subject: DRC, against: PDRC, is: less}
      - {<<: *revisions, subject: PDRC, against: SRC}
  - claim: SRC is quicker than PDRC, and PDRC quicker than DRC.
    section: "7.1"
    quote: the SRC is more efficient in terms of time than the PDRC, which in turn is more efficient than the DRC
    test:
      - {<<: *revisions, measure: cpu, subject: SRC}
      - {<<: *revisions, measure: cpu, subject: PDRC, against: DRC}
    note: Each figure is the mean of MAC-3 and MAC-3.1, with SC and w1.
  - claim: Weights from support counts let SC save more checks.
    section: "3.4"
    quote: using support counts and sums of support counts as weights allows the SC to save more checks
    test:
      - &weights {sweep: search, classes: [<50-10-0.20-0.36>, <50-10-1.00-0.12>, RLFAP 11], measure: search_ccks, subject: MAC-3 with SC and the worse of wsc and wsumsc, against: MAC-3 with SC (w1), is: less}
      - {<<: *weights, subject: MAC-3.1 with SC and the worse of wsc and wsumsc, against: MAC-3.1 with SC (w1), classes: *drawn}
    note: MAC-3.1 is not tested on RLFAP 11, where wsc makes more checks in the paper's own Table 5.
  - claim: The weights wsc take more time than the other two.
    section: "7.1"
    quote: the SC + SRC spends more time
    test:
      - {<<: *random-time, subject: SC and SRC with wsc, against: SC and SRC with w1, is: more}
      - {<<: *random-time, subject: SC and SRC with wsc, against: SC and SRC with wsumsc, is: more}
    note: Each figure is the mean of MAC-3 and MAC-3.1.
  - claim: On Latin squares SC saves 84% of the checks of MAC-3, and RC half of the revisions.
    section: "7.3"
    quote: [reduced by at least 84% and 73% respectively, the number of revisions are reduced by at least 50%]
    untestable: the paper's five instances are not known
    test:
      - &squares {sweep: search, classes: [QWH 20], measure: ccks, subject: MAC-3 with SC (w1), against: MAC-3, at_most: 0.16, control_for: squares of our own}
      - {<<: *squares, measure: revisions, subject: MAC-3 with the weakest RC, at_most: 0.5}

gaps:
  - tables: [table4, table5]
    cause: >-
      Mostly branching, which the paper does not state. With d-way branching, which propagates no refutation,
      every count comes within a factor of two: see the tables that are run again. The rest may be the revision
      order comp, which is a reconstruction.
