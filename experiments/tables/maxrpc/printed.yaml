# The figures as the paper prints them: a line for each row, its cells from left to right.
# Table 1's 0.71 (Geometric, maxRPC3) is kept as printed; it is probably 0.071.
citation: >-
  T. Balafoutis, A. Paparrizou, K. Stergiou and T. Walsh. Improving the Performance of maxRPC.
tables:
  table1:
    RLFAP, cpu: 6.786 2.329 4.838 2.043 4.615 2.058 2.148
    RLFAP, ccks: 31M 9M 21M 8M 21M 9M 8M
    Random, cpu: 0.092 0.053 0.079 0.054 0.078 0.052 0.056
    Random, ccks: 0.43M 0.18M 0.43M 0.18M 0.43M 0.18M 0.18M
    Geometric, cpu: 0.120 0.71 0.119 0.085 0.120 0.086 0.078
    Geometric, ccks: 0.74M 0.35M 0.74M 0.35M 0.74M 0.35M 0.35M
    Quasigroup, cpu: 0.293 0.188 0.234 0.166 0.224 0.161 0.184
    Quasigroup, ccks: 1.62M 0.59M 1.28M 0.54M 1.26M 0.54M 0.54M
    Queens, cpu: 87.839 47.091 91.777 45.130 87.304 43.736 43.121
    Queens, ccks: 489M 188M 487M 188M 487M 188M 188M
    Others, cpu: 0.700 0.326 0.630 0.295 0.638 0.303 0.299
    Others, ccks: 4.57M 1.07M 4.15M 1.00M 4.15M 1.00M 1.00M
  table2: &table2
    scen11, cpu: 5.4 13.2 4.6 12.5 4.3
    scen11, nodes: 4,367 1,396 1,396 1,292 1,292
    scen11, ccks: 5M 92M 29M 90M 26M
    scen11-f10, cpu: 11.0 29.0 12.3 22.3 9.8
    scen11-f10, nodes: 9,597 2,276 2,276 1,983 1,983
    scen11-f10, ccks: 11M 141M 51M 114M 41M
    scen2-f25, cpu: 27.1 109.2 43.0 79.6 32.6
    scen2-f25, nodes: 43,536 8,310 8,310 6,179 6,179
    scen2-f25, ccks: 44M 427M 151M 315M 113M
    scen3-f11, cpu: 7.4 30.8 12.6 17.3 7.8
    scen3-f11, nodes: 7,962 2,309 2,309 1,852 1,852
    scen3-f11, ccks: 9M 132M 46M 80M 29M
    scen11-f7, cpu: 4,606.5 8,307.5 3,062.8 6,269.0 2,377.6
    scen11-f7, nodes: 3,696,154 552,907 552,907 522,061 522,061
    scen11-f7, ccks: 4,287M 35,897M 9,675M 22,899M 6,913M
    scen11-f8, cpu: 521.1 2,680.6 878.0 1,902.4 684.7
    scen11-f8, nodes: 345,877 112,719 112,719 106,352 106,352
    scen11-f8, ccks: 638M 10,163M 3,172M 7,585M 2,314M
    graph8-f10, cpu: 16.4 16.8 9.1 11.0 6.3
    graph8-f10, nodes: 18,751 4,887 4,887 3,608 3,608
    graph8-f10, ccks: 14M 71M 31M 51M 21M
    graph14-f28, cpu: 31.4 4.1 3.1 2.6 2.1
    graph14-f28, nodes: 57,039 2,917 2,917 1,187 1,187
    graph14-f28, ccks: 13M 17M 8M 13M 6M
    graph9-f9, cpu: 273.5 206.3 101.5 289.5 146.9
    graph9-f9, nodes: 273,766 26,276 26,276 49,627 49,627
    graph9-f9, ccks: 158M 729M 290M 959M 371M
  table3: &table3
    rand-2-40-8-753-100-75, cpu: 4.0 47.3 21.7 37.0 19.0
    rand-2-40-8-753-100-75, nodes: 13,166 8,584 8,584 6,915 6,915
    rand-2-40-8-753-100-75, ccks: 7M 289M 82M 207M 59M
    geo50-20-d4-75-1, cpu: 102.7 347.7 177.5 273.3 150.3
    geo50-20-d4-75-1, nodes: 181,560 79,691 79,691 75,339 75,339
    geo50-20-d4-75-1, ccks: 191M 2,045M 880M 1,437M 609M
    qcp150-120-5, cpu: 52.1 89.4 50.2 80.0 55.3
    qcp150-120-5, nodes: 233,311 100,781 100,781 84,392 84,392
    qcp150-120-5, ccks: 27M 329M 53M 224M 36M
    qcp150-120-9, cpu: 226.8 410.7 238.1 239.9 164.3
    qcp150-120-9, nodes: 1,195,896 583,627 583,627 315,582 315,582
    qcp150-120-9, ccks: 123M 1,613M 250M 718M 112M
    qwh20-166-1, cpu: 52.6 64.3 38.9 21.2 14.9
    qwh20-166-1, nodes: 144,653 44,934 44,934 13,696 13,696
    qwh20-166-1, ccks: 19M 210M 23M 53M 6M
    qwh20-166-6, cpu: 1,639.0 1,493.5 867.1 1,206.2 816.5
    qwh20-166-6, nodes: 4,651,632 919,861 919,861 617,233 617,233
    qwh20-166-6, ccks: 633M 5,089M 566M 3,100M 351M
    qwh20-166-9, cpu: 41.8 41.1 25.0 39.9 28.5
    qwh20-166-9, nodes: 121,623 32,925 32,925 26,505 26,505
    qwh20-166-9, ccks: 15M 135M 15M 97M 11M
    blackHole-4-4-e-8, cpu: 1.8 14.4 3.8 12.1 3.6
    blackHole-4-4-e-8, nodes: 8,661 4,371 4,371 4,325 4,325
    blackHole-4-4-e-8, ccks: 4M 83M 12M 68M 10M
    queens-100, cpu: 15.3 365.3 106.7 329.8 103.0
    queens-100, nodes: 7,608 6,210 6,210 5,030 5,030
    queens-100, ccks: 6M 1,454M 377M 1,376M 375M
    queenAttacking5, cpu: 34.3 153.1 56.7 136.0 54.8
    queenAttacking5, nodes: 139,534 38,210 38,210 33,341 33,341
    queenAttacking5, ccks: 35M 500M 145M 436M 128M
    queensKnights-15-5-mul, cpu: 217.0 302.0 173.6 482.0 283.5
    queensKnights-15-5-mul, nodes: 35,445 13,462 13,462 12,560 12,560
    queensKnights-15-5-mul, ccks: 153M 963M 387M 1,795M 869M
  table4:
    RLFAP, cpu: 242.8 556.7 199.3 416.3 157.3
    RLFAP, ccks: 233M 2,306M 663M 1,580M 487M
    Random, cpu: 8.4 28.0 14.8 28.5 17.1
    Random, ccks: 14M 161M 60M 137M 51M
    Geometric, cpu: 21.5 72.2 37.2 57.6 32.1
    Geometric, ccks: 39M 418M 179M 297M 126M
    Quasigroup, cpu: 147.0 162.5 94.9 128.9 89.6
    Quasigroup, ccks: 59M 562M 68M 333M 40M
    Queens, cpu: 90.2 505.2 180.3 496.4 198.1
    Queens, ccks: 74M 1,865M 570M 1,891M 654M
    Others, cpu: 3.2 17.1 9.1 11.9 7.0
    Others, ccks: 1.8M 55M 6.4M 36.7M 5.1M
  table2-unstated: *table2
  table3-unstated: *table3
