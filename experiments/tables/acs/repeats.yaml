# Theorems 1 to 4. Counting repeats slows a run, so these are not timed.
instances:
  - {class: scen11, name: scen11}
  - {class: d=10, generate: random, n: 50, e: 125, d: 10, tightness: 0.55, seed: 0..49}
  - {class: d=20, generate: random, n: 50, e: 125, d: 20, tightness: 0.665, seed: 0..49}
defaults: {var_order: dom/deg, queue: arc, count_repeats: true, time_limit: 3600}
runs:
  - {alg: [ac3, ac2001, resopt, ac3r, ado]}
