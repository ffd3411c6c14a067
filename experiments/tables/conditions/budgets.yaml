quick:
  search:
    - {instances: 5, time_limit: 10}
    - {classes: [<50-10-0.60-0.14>], instances: 0}
    - {classes: [<50-10-1.00-0.12>], instances: 1, only: {alg: ac3, weights: [null, one]}, time_limit: 15}
    - {classes: [QWH 20], use: {generate: bqwh, order: 18, holes: 141}}

two-hours:
  search:
    - {time_limit: 60}
    - {classes: [<50-10-1.00-0.12>], instances: 2}
    # The easier seeds: a typical instance of these classes would take a quarter of an hour.
    - {classes: [<50-10-0.60-0.14>], seed: [1, 14]}
    - {classes: [QWH 20], seed: [0, 3]}
