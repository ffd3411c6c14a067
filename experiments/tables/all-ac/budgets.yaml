quick:
  search:
    - {instances: 0}
    - {classes: [pigeons, queenAttacking, geo], instances: 1, repeats: 1, time_limit: 10}

two-hours:
  search:
    - {instances: 1, repeats: 1, time_limit: 600}

six-hours:
  search:
    - {repeats: 2, time_limit: 600}
