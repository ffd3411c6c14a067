# Table 6: establishing singleton arc consistency with SAC-1.
task: filter
instances:
  - {class: scen-11, name: scen11}
  - {class: domino-300-300, generate: domino, n: 300, d: 300}
  - {class: domino-500-100, generate: domino, n: 500, d: 100}
  - {class: qa-5, name: queenAttacking-5}
  - {class: fapp01-0200-9, name: fapp01-0200-9}
  - {class: graph-10, name: graph10-xcsp2}
defaults: {sac: true, time_limit: 3600}
runs:
  - {alg: &algorithms [ac3, ac3rm, ac2001, ac3.2], repeats: 7}
  - {alg: *algorithms, check_cost: [4, 20], repeats: 5}
