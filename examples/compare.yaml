# Each example beside the built-in that it imitates: acsolve sweep examples/compare.yaml
instances:
  - {generate: random, n: 37, d: 12, density: 0.4, tightness: 0.27, seed: 1..6}
repeats: 3
runs:
  - {alg: [ac3rm, ac3rm.py, ac2001, ac2001.py]}
  - {alg: ac3rm, residues: 3, policy: [levelmin, level_policy.py]}
  - {alg: ac3rm, var_order: dom_wdeg.py}
baseline: ac3rm
