# Locates the phase transition for Figure 3: the tightness at which half of the instances have a solution.
# Only the answers matter, so any algorithm will do. The seeds are not those of random.yaml.
instances:
  - {class: d=5, generate: random, n: 50, e: 125, d: 5, tightness: 0.36..0.48 step 0.04, seed: 100..139}
  - {class: d=10, generate: random, n: 50, e: 125, d: 10, tightness: 0.53..0.57 step 0.01, seed: 100..139}
  - {class: d=20, generate: random, n: 50, e: 125, d: 20, tightness: 0.655..0.675 step 0.005, seed: 100..139}
  - {class: d=30, generate: random, n: 50, e: 125, d: 30, tightness: 0.705..0.725 step 0.005, seed: 100..139}
  - {class: d=40, generate: random, n: 50, e: 125, d: 40, tightness: 0.735..0.755 step 0.005, seed: 100..139}
defaults: {time_limit: 3600}
runs:
  - {alg: ac3bit}
