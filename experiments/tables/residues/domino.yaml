# Table 1: establishing arc consistency on Domino.
task: filter
instances:
  - {class: domino-100-100, generate: domino, n: 100, d: 100}
  - {class: domino-300-300, generate: domino, n: 300, d: 300}
  - {class: domino-500-500, generate: domino, n: 500, d: 500}
  - {class: domino-800-800, generate: domino, n: 800, d: 800}
defaults: {time_limit: 3600}
runs:
  - {alg: &algorithms [ac3, ac3rm, ac2001, ac3.2], repeats: 5}
  - {alg: *algorithms, check_cost: [4, 20], repeats: 3}
