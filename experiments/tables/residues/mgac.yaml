# Table 7: maintaining generalised arc consistency. The paper names no model for these random classes.
instances:
  - {class: <20-6-36-0.55>, generate: random, n: 20, d: 6, e: 36, tightness: 0.55, arity: 6, model: D, seed: 0..9}
  - {class: <20-8-24-0.75>, generate: random, n: 20, d: 8, e: 24, tightness: 0.75, arity: 6, model: D, seed: 0..9}
  - {class: <20-10-14-0.95>, generate: random, n: 20, d: 10, e: 14, tightness: 0.95, arity: 6, model: D, seed: 0..9}
  - {class: gr-44-9-a3, generate: ruler, length: 44, marks: 9}
  - {class: series-14, generate: series, n: 14}
  - {class: gr-44-10-a3, generate: ruler, length: 44, marks: 10}
  - {class: <20-20-15-0.99>, generate: random, n: 20, d: 20, e: 15, tightness: 0.99, arity: 6, model: D, seed: 0..9}
defaults: {var_order: dom/deg, time_limit: 3600}
runs:
  - {alg: &algorithms [ac3, ac3r, ac3rm, ac2001], repeats: 5}
  - {alg: *algorithms, check_cost: [4, 20], repeats: 3}
