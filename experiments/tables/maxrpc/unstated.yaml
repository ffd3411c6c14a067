# Tables 2 and 3 again on their published instances, with two conventions that the paper's counts point to.
instances:
  - {class: scen11, name: scen11}
  - {class: scen11-f10, name: scen11-f10}
  - {class: scen2-f25, name: scen2-f25}
  - {class: scen3-f11, name: scen3-f11}
  - {class: graph8-f10, name: graph8-f10}
  - {class: graph14-f28, name: graph14-f28}
  - {class: rand-2-40-8-753-100-75, name: rand-2-40-8-753-100-75}
  - {class: blackHole-4-4-e-8, name: BlackHole-4-4-e-8}
  - {class: queenAttacking5, name: queenAttacking-5}
  - {class: queensKnights-15-5-mul, name: queensKnights-15-5-mul}
  - {class: queens-100, generate: queens, n: 100}
  - {class: scen11-f8, name: scen11-f8}
  - {class: qwh20-166-1, name: qwh-20-166-1}
  - {class: qwh20-166-9, name: qwh-20-166-9}
  - {class: qcp150-120-5, name: qcp-15-120-5}
  - {class: qcp150-120-9, name: qcp-15-120-9}
  - {class: qwh20-166-6, name: qwh-20-166-6}
  - {class: scen11-f7, name: scen11-f7}
  - {class: graph9-f9, name: graph9-f9}
defaults: {var_order: dom/wdeg, branching: d-way, shared_witness: true, time_limit: 3600}
runs:
  - &mac {alg: ac3rm, revision_order: fifo, repeats: 5}
  - &light {alg: [lmaxrpcrm, lmaxrpc3rm], plus_h: [false, true], repeats: 5}
  - {<<: *mac, check_cost: 20, repeats: 3}
  - {<<: *light, check_cost: 20, repeats: 3}
