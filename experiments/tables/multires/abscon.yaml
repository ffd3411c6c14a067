# The binary and non-binary tables, which the paper measured with the solver Abscon.
instances:
  - {class: scen1all11, name: [scen1, scen05, scen11]}
  - {class: bqwh-18-141-0-extall100, generate: bqwh, order: 18, holes: 141, seed: 0..99}
  - {class: e04dr1-10-by-5-10, name: e0ddr1-10-by-5-6}
  - {class: fapp05-0350-0all11, name: fapp01-0200-0}
  - {class: geo50-20-d4-75-100-extall100, generate: geo, n: 50, d: 20, distance: 0.4, tightness: 0.25, seed: 0..99}
  - {class: rand-2-40-25-180-500-0-extall100, name: "rand-2-40-25-180-500-*"}
  - {class: qwh-20-166-0-extall10, name: "qwh-20-166-*"}
  - {class: qcp-20-187-0-ext, name: qcp-20-187-0}
  - {class: frb50-23-1-mgd-extall5, generate: rb, n: 50, forced: true, seed: 0..4}
  - {class: aim-200-2-0-1, name: aim-200-1-6-sat-1}
  - {class: dubois-24-ext, generate: dubois, n: 24}
  - {class: ruler-55-11-a4, generate: ruler, length: 55, marks: 11, variant: a4}
  - {class: tsp-25-715-ext, name: tsp-25-843}
defaults: {var_order: dom/deg, time_limit: 3600}
runs:
  - {alg: [ac2001, ac3]}
  - {alg: [ac3r, ac3rm], residues: 1..4}
