# Table 1: each algorithm once, without search. The paper does not list its 200 instances.
task: filter
instances:
  - {class: RLFAP, name: scen11}
  - {class: RLFAP, name: "scen*-f*"}
  - {class: RLFAP, name: "graph*-f*"}
  - {class: Random, name: "rand-2-40-8-753-100-7?"}
  - {class: Random, name: frb35-17-1}
  - {class: Geometric, generate: geo, n: 50, d: 20, distance: 0.4, tightness: 0.25, seed: 0..9}
  - {class: Quasigroup, name: "qcp-*"}
  - {class: Quasigroup, name: "qwh-20-*"}
  - {class: Quasigroup, generate: bqwh, order: 18, holes: 141, seed: 0..2}
  - {class: Queens, name: queenAttacking-5}
  - {class: Queens, name: "queensKnights-15-5-*"}
  - {class: Queens, name: "queensKnights-20-5-*"}
  - {class: Queens, name: queens-50}
  - {class: Queens, generate: queens, n: 100}
  - {class: Others, name: BlackHole-4-4-e-8}
  - {class: Others, name: "driverlogw-*"}
  - {class: Others, name: "haystacks-*"}
  - {class: Others, name: "e0ddr1-10-by-5-[16]"}
defaults: {time_limit: 3600}
runs:
  - {alg: [maxrpc2, maxrpc3, lmaxrpc2, lmaxrpc3, lmaxrpcrm, lmaxrpc3rm]}
  - {alg: lmaxrpc3, plus_h: true}
