quick:
  preprocessing:
    - {instances: 3, timed: 0, time_limit: 5}
    - {classes: [RLFAP], timed: 2, repeats: 1}
  search:
    - &once {timed: 0, time_limit: 5}
    - classes: [queens-100, scen11-f7, scen11-f8, qcp150-120-5, qcp150-120-9, qwh20-166-1, qwh20-166-6, qwh20-166-9]
      instances: 0
  unstated:
    - *once
    - classes:
        [queens-100, scen11-f7, scen11-f8, graph9-f9, qcp150-120-5, qcp150-120-9, qwh20-166-1, qwh20-166-6, qwh20-166-9,
         queenAttacking5, queensKnights-15-5-mul]
      instances: 0
  others:
    - *once
    - {classes: &hard [scen11-f8, qwh20-166-1, qwh20-166-9, qcp150-120-5], instances: 0}

two-hours:
  preprocessing:
    - {time_limit: 600, repeats: 1}
  search:
    - {time_limit: 600, repeats: 2}
    - {classes: &long [queens-100, scen11-f7, scen11-f8, qcp150-120-9, qwh20-166-6], timed: 0}
    - &unnamed {classes: [frb, bqwh, driver, haystacks, job-shop], timed: 0}
  unstated:
    - {time_limit: 600, repeats: 2, only: {check_cost: 0}}
    - {classes: *long, instances: 0}
  others:
    - {time_limit: 600, repeats: 2, only: {check_cost: [0, 4]}}
    - {classes: *hard, timed: 0}

six-hours:
  preprocessing:
    - {time_limit: 600, repeats: 3}
  search:
    - &limit {time_limit: 600}
    - {classes: *long, repeats: 3}
    - {classes: &longest [queens-100, qcp150-120-9, qwh20-166-6], only: {check_cost: 0}}
    - *unnamed
  unstated:
    - *limit
    - {classes: *long, repeats: 3, only: {check_cost: 0}}
    - {classes: *longest, repeats: 1}
  others:
    - *limit
    - {classes: *hard, only: {check_cost: [0, 4]}}
