# The binary and non-binary tables, which the paper measured with the solver Abscon.
instances:
  - {class: scen1all11, name: [scen1, scen05, scen11]}
  - {class: bqwh-18-141-0-extall100, name: "bqwh-18-141-*-ext"}
  - {class: e04dr1-10-by-5-10, name: e0ddr1-10-by-5-10}
  - {class: rand-2-40-25-180-500-0-extall100, name: "rand-2-40-25-180-500-*"}
  - {class: qwh-20-166-0-extall10, name: "qwh-20-166-*"}
  - {class: qcp-20-187-0-ext, name: qcp-20-187-0}
  - {class: frb50-23-1-mgd-extall5, name: "frb50-23-*-mgd"}
  - {class: pret-60-75-ext, name: pret-60-75-ext}
  - {class: dubois-24-ext, name: dubois-24-ext}
  - {class: ruler-55-11-a4, generate: ruler, length: 55, marks: 11, variant: a4}
defaults: {var_order: dom/wdeg, time_limit: 3600}
runs:
  - {alg: [ac2001, ac3]}
  - {alg: [ac3r, ac3rm], residues: 1..4}
