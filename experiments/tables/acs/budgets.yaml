quick:
  transition:
    - {seed: 100..111, time_limit: 5}
  random:
    - {instances: 4, time_limit: 5}

two-hours:
  random:
    - {time_limit: 60}
