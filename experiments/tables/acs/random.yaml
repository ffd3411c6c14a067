# Figure 3. Each tightness is the one that transition.yaml finds; its table shows both.
instances:
  - {class: d=5, generate: random, n: 50, e: 125, d: 5, tightness: 0.4, seed: 0..49}
  - {class: d=10, generate: random, n: 50, e: 125, d: 10, tightness: 0.55, seed: 0..49}
  - {class: d=20, generate: random, n: 50, e: 125, d: 20, tightness: 0.665, seed: 0..49}
  - {class: d=30, generate: random, n: 50, e: 125, d: 30, tightness: 0.715, seed: 0..49}
  - {class: d=40, generate: random, n: 50, e: 125, d: 40, tightness: 0.745, seed: 0..49}
defaults: {var_order: dom/deg, queue: arc, time_limit: 3600}
runs:
  - {alg: &algorithms [ac3, ac2001, resopt, ac3r, ado, ado-residue], repeats: 5}
  - {alg: *algorithms, check_cost: [4, 20], repeats: 3}
