# Tables 1 to 6. The revision order comp is a reconstruction: the paper only cites it.
instances:
  - {class: RLFAP 11, name: scen11}
  - {class: <50-10-0.20-0.36>, generate: random, n: 50, d: 10, density: 0.2, tightness: 0.36, seed: 0..49}
  - {class: <50-10-1.00-0.12>, generate: random, n: 50, d: 10, density: 1.0, tightness: 0.12, seed: 0..49}
  - {class: <50-10-0.60-0.14>, generate: random, n: 50, d: 10, density: 0.6, tightness: 0.14, seed: 0..49}
  - {class: QWH 20, generate: bqwh, order: 20, holes: 166, seed: 0..4}
defaults: {var_order: dom/deg, queue: arc, revision_order: comp, time_limit: 3600}
runs:
  - &plain {alg: [ac3, ac2001], repeats: 7}
  - &unit {<<: *plain, support_condition: true, revision_condition: [none, dynamic, partial, static], weights: one}
  - &weighted {<<: *plain, support_condition: true, revision_condition: [none, static], weights: [sc, sum-sc]}
  - {<<: *plain, check_cost: [4, 20], repeats: 5}
  - {<<: *unit, check_cost: [4, 20], repeats: 5}
  - {<<: *weighted, check_cost: [4, 20], repeats: 5}
