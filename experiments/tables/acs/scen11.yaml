# The table of section 6.
instances:
  - {class: scen11, name: scen11}
defaults: {var_order: dom/deg, queue: arc, time_limit: 3600}
runs:
  - {alg: &algorithms [ac3, ac2001, resopt, ac3r, ado, ado-residue], repeats: 9}
  - {alg: *algorithms, check_cost: [4, 20], repeats: 5}
