quick:
  preprocessing:
    - {instances: 3, time_limit: 5}
  search:
    - {time_limit: 5}
    - classes: [queens-100, scen11-f7, scen11-f8, qcp150-120-5, qcp150-120-9, qwh20-166-1, qwh20-166-6, qwh20-166-9]
      instances: 0
  unstated:
    - {time_limit: 5}
    - classes:
        [queens-100, scen11-f8, qcp150-120-5, qcp150-120-9, qwh20-166-1, qwh20-166-6, qwh20-166-9,
         queenAttacking5, queensKnights-15-5-mul]
      instances: 0

two-hours:
  preprocessing:
    - {time_limit: 90}
  search:
    - {time_limit: 90}
  unstated:
    - {time_limit: 90}
