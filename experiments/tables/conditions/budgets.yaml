quick:
  search:
    - {instances: 5, timed: 0, time_limit: 10}
    - {classes: [<50-10-0.20-0.36>], timed: 3, repeats: 1}
    - {classes: [<50-10-0.60-0.14>], instances: 0}
    - {classes: [<50-10-1.00-0.12>], instances: 1, only: {alg: ac3, weights: [null, one]}, time_limit: 15}
    - {classes: [QWH 20], instances: 2, use: {generate: bqwh, order: 18, holes: 141}}
  d-way:
    - {repeats: 1}

two-hours:
  search:
    - &limit {time_limit: 600}
    - {classes: [<50-10-0.20-0.36>], timed: 10, repeats: 1}
    - {classes: [<50-10-1.00-0.12>], instances: 4, timed: 2, repeats: 1}
    # The easier seeds: a typical instance of these classes would take a quarter of an hour.
    - &easy-random {classes: [<50-10-0.60-0.14>], seed: [1, 14], timed: 0}
    - &easy-squares {classes: [QWH 20], seed: [0, 3], timed: 0}

six-hours:
  search:
    - *limit
    - {classes: [<50-10-0.20-0.36>], timed: 10, repeats: 3}
    - {classes: [<50-10-1.00-0.12>], instances: 16, timed: 3, repeats: 1}
    - *easy-random
    - *easy-squares
