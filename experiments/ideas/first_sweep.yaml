# `acsolve sweep` runs each entry of `runs` on each of the `instances`, and writes a CSV file beside this one.
# Edit this file and sweep again: only the missing runs are made. Add --dry-run to list them first.

instances:
  # Eight random networks of n variables with d values each. A list or a range gives one for each value.
  - {generate: random, n: 37, d: 12, density: 0.4, tightness: 0.27, seed: 1..8}
  # Another family; `acsolve generate --help` lists them.
  # - {generate: queens, n: [8, 12]}
  # Your own files. `optional` skips what is not there.
  # - {path: "instances/*.xml", class: mine, optional: true}
  # A published instance, after `acsolve fetch scen11`.
  # - {name: scen11, optional: true}

# These hold for every run. Any option of `acsolve solve` may stand here or in a run, with _ for -.
defaults:
  var_order: dom/deg  # with this order all arc-consistency algorithms search the same tree
  time_limit: 60      # seconds for each run
  repeats: 3          # a single time can be far off, so the median of these counts

runs:
  # A list gives a run for each item; `acsolve algorithms` lists the algorithms.
  - {alg: [ac3, ac3rm, ac2001]}
  # AC3rm again, with four remembered supports for each value in place of one.
  - {alg: ac3rm, residues: 4}
  # As if each constraint check took about 20 ns longer.
  # - {alg: [ac3, ac3rm], check_cost: 20}

# The summary gives the others' time and checks as ratios to this one's.
baseline: ac3rm
