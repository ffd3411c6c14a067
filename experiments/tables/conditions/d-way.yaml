# Tables 4 and 5 again with d-way branching, to see how much of the gap to the paper's counts that explains.
instances:
  - {class: RLFAP 11, name: scen11}
defaults: {var_order: dom/deg, branching: d-way, queue: arc, revision_order: comp, time_limit: 3600, repeats: 7}
runs:
  - {alg: [ac3, ac2001]}
  - {alg: [ac3, ac2001], support_condition: true, revision_condition: [none, dynamic, partial, static], weights: one}
  - {alg: [ac3, ac2001], support_condition: true, revision_condition: [none, static], weights: [sc, sum-sc]}
