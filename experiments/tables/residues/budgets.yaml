quick:
  domino:
    - {time_limit: 5}
  mac:
    - {instances: 1, time_limit: 5}
    - {classes: [ehi-85-12], instances: 0}
    - {classes: [<40-8-753-0.1>], use: rand-2-40-8-753-100-7, seed: 15}
    - {classes: [<40-11-414-0.2>], use: rand-2-40-11-414-200-9, seed: 8}
    - {classes: [<40-16-250-0.35>], use: rand-2-40-16-250-350-6, seed: 0}
    - {classes: [<40-25-180-0.5>], use: rand-2-40-25-180-500-3, seed: 12}
    - {classes: [<40-40-135-0.65>], use: rand-2-40-40-135-650-1, seed: 14}
    - {classes: [<40-80-103-0.8>], use: rand-2-40-80-103-800-1, seed: 10}
    - {classes: [<40-180-84-0.9>], use: rand-2-40-180-84-900-9, seed: 3}
  sac:
    - {time_limit: 5}
    - {classes: [graph-10], instances: 0}
  mgac:
    - {instances: 1, time_limit: 5}
    - {classes: [series-14, gr-44-10-a3, <20-20-15-0.99>], instances: 0}

two-hours:
  mac:
    - {time_limit: 90}
  sac:
    - {time_limit: 120}
  mgac:
    - {time_limit: 60}
    - {classes: [gr-44-10-a3], time_limit: 150}
    - {classes: [<20-20-15-0.99>], instances: 1, time_limit: 100}
