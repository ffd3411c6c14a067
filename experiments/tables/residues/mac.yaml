# Table 5: MAC.
instances:
  - {class: scen-11, name: scen11}
  - {class: graph-10, name: graph10-xcsp2}
  - {class: qa-5, name: queenAttacking-5}
  - {class: fapp01-0200-9, name: fapp01-0200-9}
  - {class: ehi-85-12, name: ehi-85-297-12}
  - {class: <40-8-753-0.1>, name: "rand-2-40-8-753-100-*"}
  - {class: <40-11-414-0.2>, name: "rand-2-40-11-414-200-*"}
  - {class: <40-16-250-0.35>, name: "rand-2-40-16-250-350-*"}
  - {class: <40-25-180-0.5>, name: "rand-2-40-25-180-500-*"}
  - {class: <40-40-135-0.65>, name: "rand-2-40-40-135-650-*"}
  - {class: <40-80-103-0.8>, name: "rand-2-40-80-103-800-*"}
  - {class: <40-180-84-0.9>, name: "rand-2-40-180-84-900-*"}
defaults: {var_order: dom/deg, time_limit: 3600}
runs:
  - {alg: &algorithms [ac3, ac3rm, ac2001, ac3.2], repeats: 7}
  - {alg: *algorithms, check_cost: [4, 20], repeats: 5}
