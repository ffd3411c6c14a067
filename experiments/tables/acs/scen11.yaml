# The table of section 6.
instances:
  - {class: scen11, name: scen11}
defaults: {var_order: dom/deg, queue: arc, time_limit: 3600, repeats: 3}
runs:
  - {alg: [ac3, ac2001, resopt, ac3r, ado]}
