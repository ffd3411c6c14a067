instances:
  - {generate: random, n: 14, d: 8, e: 60, tightness: 0.33, seed: 1..2}
  - {path: least.xml, class: with objective}
defaults: {time_limit: 60}
runs:
  - {alg: ac3rm, residues: [1, 3], check_cost: 5, label: "AC3^{{residues}}", repeats: 2}
  - {alg: ac2001, shuffle: true, seed: 1..2, var_order: fewest.py}
  - {alg: ac3, val_order: largest.py, count: true}
  - {alg: ac3, task: filter, sac: true, sac_alg: sac3}
  - {solver: theirs, command: "sh -c \"sh answer.sh $0\" {xcsp3} --order=a;b", classes: with objective}
baseline: AC3^{1}
