# Proposition 5: the checks in a search for a support. It holds in the limit, so the domains are large.
task: filter
instances:
  - {class: "t={tightness}", generate: random, n: 10, e: 20, d: 300, tightness: [0.25, 0.5, 0.75, 0.9], seed: 0..2}
runs:
  - {alg: ac3}
