# What sections 4 and 5 report without a table: full against light in search, and the heuristics' four cases.
instances:
  - {class: scen11, name: scen11}
  - {class: scen11-f10, name: scen11-f10}
  - {class: scen2-f25, name: scen2-f25}
  - {class: scen3-f11, name: scen3-f11}
  - {class: graph8-f10, name: graph8-f10}
  - {class: graph14-f28, name: graph14-f28}
  - {class: graph9-f9, name: graph9-f9}
  - {class: rand-2-40-8-753-100-75, name: rand-2-40-8-753-100-75}
  - {class: blackHole-4-4-e-8, name: BlackHole-4-4-e-8}
  - {class: queenAttacking5, name: queenAttacking-5}
  - {class: scen11-f8, name: scen11-f8}
  - {class: qwh20-166-1, name: qwh-20-166-1}
  - {class: qwh20-166-9, name: qwh-20-166-9}
  - {class: qcp150-120-5, name: qcp-15-120-5}
defaults: {var_order: dom/wdeg, check_cost: [0, 4, 20], repeats: 5, time_limit: 3600}
runs:
  - {alg: [lmaxrpc3rm, maxrpc3rm, lmaxrpc2, lmaxrpc3]}
  - {alg: maxrpc3rm, case1_order: dom/wdeg, case3_order: dom/wdeg}
  - {alg: maxrpc3rm, case2_order: dom/wdeg, case4_order: dom/wdeg}
