# Table 2 again with d-way branching, to see how much of the gap to the paper's counts that explains.
instances:
  - {class: scen11, name: scen11}
  - {class: scen11-f10, name: scen11-f10}
  - {class: scen2-f25, name: scen2-f25}
  - {class: scen3-f11, name: scen3-f11}
  - {class: scen11-f8, name: scen11-f8}
  - {class: graph8-f10, name: graph8-f10}
  - {class: graph14-f28, name: graph14-f28}
defaults: {var_order: dom/wdeg, branching: d-way, time_limit: 3600}
runs:
  - {alg: ac3rm, revision_order: fifo}
  - {alg: [lmaxrpcrm, lmaxrpc3rm], plus_h: [false, true]}
