quick:
  scen11:
    - {repeats: 2, only: {check_cost: [0, 4]}}
  transition:
    - {seed: 100..111, time_limit: 5}
  random:
    - {instances: 4, timed: 0, time_limit: 5}
    - {classes: [d=20], timed: 4, repeats: 1}
  repeats:
    - {instances: 4, time_limit: 5}

two-hours:
  random:
    - {timed: 5, repeats: 1, time_limit: 600}

six-hours:
  random:
    - {timed: 5, repeats: 3, time_limit: 600}
