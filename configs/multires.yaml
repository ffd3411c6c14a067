# "Maintaining Arc Consistency with Multiple Residues" at a small scale: how many residues to keep, and which.
# It needs no download. `acsolve sweep configs/multires.yaml --dry-run` lists the runs.
instances:
  - {generate: random, model: D, n: 30, d: 8, e: 420, tightness: 0.13, seed: 1..2}
  - {generate: random, model: D, n: 25, d: 40, e: 85, tightness: 0.65, seed: 1..2}

# Without weights in the variable order, all algorithms search the same tree.
defaults: {var_order: dom/deg, alg: [ac3r, ac3rm], residues: 1..10}

runs:
  - {alg: [ac3, ac2001], residues: null}
  - {policy: fifo, update: [static, dynamic, full]}
  - {policy: [levelmin, levelmax, dommin, dommax], update: [static, dynamic]}
  - {policy: [validmin, validmax], update: [dynamic, full]}

output: ../results/multires.csv
