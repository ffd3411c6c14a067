quick:
  domino:
    - {timed: 0, time_limit: 5}
  mac:
    - {instances: 1, timed: 0, time_limit: 5}
    - {classes: [scen-11, fapp01-0200-9, graph-10], timed: 1, repeats: 2}
    - {classes: [ehi-85-12], instances: 0}
    - {classes: [<40-8-753-0.1>], use: rand-2-40-8-753-100-7, seed: 15}
    - {classes: [<40-11-414-0.2>], use: rand-2-40-11-414-200-9, seed: 8}
    - {classes: [<40-16-250-0.35>], use: rand-2-40-16-250-350-6, seed: 0}
    - {classes: [<40-25-180-0.5>], use: rand-2-40-25-180-500-3, seed: 12}
    - {classes: [<40-40-135-0.65>], use: rand-2-40-40-135-650-1, seed: 14}
    - {classes: [<40-80-103-0.8>], use: rand-2-40-80-103-800-1, seed: 10}
    - {classes: [<40-180-84-0.9>], use: rand-2-40-180-84-900-9, seed: 3}
  sac:
    - {timed: 0, time_limit: 5}
    - {classes: [graph-10, fapp01-0200-9], instances: 0}
  mgac:
    - {instances: 1, timed: 0, time_limit: 5}
    - {classes: [series-14, gr-44-10-a3, <20-20-15-0.99>], instances: 0}

two-hours:
  domino:
    - &limit {time_limit: 600}
    - {classes: [domino-300-300], repeats: 2}
    - {classes: [domino-500-500, domino-800-800], timed: 0}
  mac:
    - *limit
    - classes: &random [<40-8-753-0.1>, <40-11-414-0.2>, <40-16-250-0.35>, <40-25-180-0.5>, <40-40-135-0.65>, <40-80-103-0.8>, <40-180-84-0.9>]
      instances: 10
      timed: 3
      repeats: 1
    - {classes: [ehi-85-12], timed: 0}
  sac:
    - {time_limit: 600, repeats: 2}
    - {classes: [graph-10, fapp01-0200-9], timed: 0}
  mgac:
    - {time_limit: 600, repeats: 2}
    - {classes: &wide [<20-6-36-0.55>, <20-8-24-0.75>, <20-10-14-0.95>], instances: 4, timed: 3, repeats: 1}
    - {classes: [series-14], timed: 0}
    - {classes: [gr-44-10-a3, <20-20-15-0.99>], instances: 0}

six-hours:
  domino:
    - *limit
    - {classes: [domino-500-500, domino-800-800], repeats: 3, only: {check_cost: 0}}
  mac:
    - *limit
    - {classes: *random, timed: 6, repeats: 1}
    - {classes: [ehi-85-12], repeats: 3, only: {check_cost: 0}}
  sac:
    - *limit
    - {classes: [domino-300-300], repeats: 3}
    - {classes: [fapp01-0200-9], repeats: 3, only: {check_cost: [0, 4]}}
    - {classes: [graph-10], repeats: 3, only: {check_cost: 0}}
  mgac:
    - *limit
    - {classes: *wide, timed: 6, repeats: 1}
    - {classes: [series-14], repeats: 3}
    - {classes: [gr-44-10-a3], timed: 0}
    - {classes: [<20-20-15-0.99>], instances: 0}
