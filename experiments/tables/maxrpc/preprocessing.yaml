# Table 1: each algorithm once, without search. Of its 200 instances the paper names only those of
# Tables 2 and 3. The others here stand for the families that have none there.
task: filter
instances:
  - {class: RLFAP, name: scen11}
  - {class: RLFAP, name: [scen2-f25, scen3-f11, scen11-f7, scen11-f8, scen11-f10]}
  - {class: RLFAP, name: [graph8-f10, graph9-f9, graph14-f28]}
  - {class: Random, name: rand-2-40-8-753-100-75}
  - {class: Random, name: frb35-17-1}
  - {class: Quasigroup, name: "qcp-15-120-[59]"}
  - {class: Quasigroup, name: "qwh-20-166-[169]"}
  - {class: Quasigroup, name: "bqwh-18-141-[123]-ext"}
  - {class: Queens, name: queenAttacking-5}
  - {class: Queens, name: queensKnights-15-5-mul}
  - {class: Queens, generate: queens, n: 100}
  - {class: Others, name: BlackHole-4-4-e-8}
  - {class: Others, name: "driverlogw-*"}
  - {class: Others, name: "haystacks-*"}
  - {class: Others, name: "e0ddr1-10-by-5-[16]"}
defaults: {time_limit: 3600}
runs:
  - &plain {alg: [maxrpc2, maxrpc3, lmaxrpc2, lmaxrpc3, lmaxrpcrm, lmaxrpc3rm], repeats: 5}
  - &ordered {alg: lmaxrpc3, plus_h: true, repeats: 5}
  - {alg: [maxrpcrm, maxrpc3rm]}
  - {<<: *plain, check_cost: [4, 20], repeats: 3}
  - {<<: *ordered, check_cost: [4, 20], repeats: 3}
  - {<<: *plain, checks: predicate, repeats: 3}
  - {<<: *ordered, checks: predicate, repeats: 3}
