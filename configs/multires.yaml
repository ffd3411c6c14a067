# "Maintaining Arc Consistency with Multiple Residues" at a small scale: how many residues to keep, and which.
# It needs no download. `acsolve sweep configs/multires.yaml --dry-run` lists the runs.
instances:
  - {generate: random, model: D, n: 30, d: 8, e: 420, tightness: 0.145, seed: 1..5}
  - {generate: random, model: D, n: 24, d: 40, e: 90, tightness: 0.66, seed: 1..5}

# Without weights in the variable order, all algorithms search the same tree.
defaults: {var_order: dom/deg, alg: [ac3r, ac3rm], residues: 1..10}
baseline: ac3rm

runs:
  # The question of time, with repeats, for cheap checks and for dearer ones.
  - {alg: ac3rm, residues: [1, 2, 5, 10], check_cost: [0, 10, 100], repeats: 3}
  - {alg: [ac3, ac2001], residues: null, repeats: 3}
  # The paper's 15 policies, once each.
  - {policy: fifo, update: [static, dynamic, full]}
  - {policy: [levelmin, levelmax, dommin, dommax], update: [static, dynamic]}
  - {policy: [validmin, validmax], update: [dynamic, full]}

output: ../results/multires.csv
