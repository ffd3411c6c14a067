instances:
  - {generate: random, n: 14, d: 8, e: 60, tightness: 0.33, seed: 1}
  - {generate: ruler, length: 17, marks: 6, variant: a3}
defaults: {count: true}
runs:
  - {alg: ac3rm, residues: 3, policy: [fifo, validmax, fading.py], update: full}
  - {alg: [maxrpcrm, backwards.py, fast]}
  - {alg: ac2001, support_condition: true, queue: arc, node_limit: 100}
  - {alg: ac3, task: filter, sac: true}
