# The figures as the paper prints them: a line for each row, its cells from left to right.
# Table 7 prints GAC3r's checks on tsp-20-366 as 370, without the M.
citation: >-
  C. Lecoutre and F. Hemery. A Study of Residual Supports in Arc Consistency. IJCAI 2007, pages 125-130.
tables:
  table1:
    domino-100-100, cpu: 1.81 0.16 0.23 0.18
    domino-100-100, ccks: 18M 990K 1485K 990K
    domino-300-300, cpu: 134 3.40 6.01 3.59
    domino-300-300, ccks: 1377M 27M 40M 27M
    domino-500-500, cpu: 951 15.0 21.4 15.2
    domino-500-500, ccks: 10542M 125M 187M 125M
    domino-800-800, cpu: 6144 60 87 59
    domino-800-800, ccks: 68778M 511M 767M 511M
  table5:
    <40-8-753-0.1>, cpu: 22.68 22.96 34.38 33.35
    <40-8-753-0.1>, ccks: 81M 17M 24M 16M
    <40-11-414-0.2>, cpu: 21.19 19.23 27.91 26.34
    <40-11-414-0.2>, ccks: 97M 22M 28M 19M
    <40-16-250-0.35>, cpu: 21.86 18.31 25.18 23.38
    <40-16-250-0.35>, ccks: 121M 28M 33M 24M
    <40-25-180-0.5>, cpu: 37.35 25.53 35.30 32.27
    <40-25-180-0.5>, ccks: 233M 56M 60M 45M
    <40-40-135-0.65>, cpu: 37.62 26.62 35.98 34.45
    <40-40-135-0.65>, ccks: 344M 83M 82M 64M
    <40-80-103-0.8>, cpu: 89.01 51.62 67.74 61.48
    <40-80-103-0.8>, ccks: 1072M 240M 225M 180M
    <40-180-84-0.9>, cpu: 166.12 76.99 98.69 87.50
    <40-180-84-0.9>, ccks: 2540M 506M 479M 381M
    ehi-85-12, cpu: 394 377 557 511
    ehi-85-12, ccks: 642M 60M 190M 83M
    geo-50-20-19, cpu: 194 157 278 263
    geo-50-20-19, ccks: 1117M 244M 284M 199M
    qa-5, cpu: 31.60 28.31 37.49 36.02
    qa-5, ccks: 130M 36M 38M 27M
    qcp-819, cpu: 139 143 215 208
    qcp-819, ccks: 116M 21M 41M 25M
    fapp01-0200-9, cpu: 0.54 0.37 0.60 0.60
    fapp01-0200-9, ccks: 6905K 3080K 3018K 2778K
    js-enddr2-3, cpu: 53.66 29.08 39.24 29.60
    js-enddr2-3, ccks: 596M 104M 88M 48M
    scen-11, cpu: 15.67 11.88 16.26 14.58
    scen-11, ccks: 92M 18M 15M 10M
    graph-10, cpu: 0.64 0.54 0.69 0.68
    graph-10, ccks: 4842K 2216K 2228K 1925K
  table6:
    domino-300-300, cpu: 446.32 9.56 14.40 9.67
    domino-300-300, ccks: 1376M 26M 40M 26M
    domino-500-100, cpu: 4.37 0.53 0.71 0.57
    domino-500-100, ccks: 88M 4950K 7425K 4950K
    geo-50-20-19, cpu: 1.18 0.74 1.49 1.24
    geo-50-20-19, ccks: 9525K 1165K 2671K 1157K
    qa-5, cpu: 1.22 0.89 1.91 1.34
    qa-5, ccks: 10M 3104K 5001K 3085K
    fapp01-0200-9, cpu: 637 158 312 192
    fapp01-0200-9, ccks: 10047M 905M 1795M 904M
    js-enddr2-3, cpu: 58.95 12.35 24.66 14.38
    js-enddr2-3, ccks: 980M 54M 128M 55M
    graph-10, cpu: 980 439 836 581
    graph-10, ccks: 12036M 1307M 2467M 1303M
    scen-11, cpu: 44.89 21.07 56.03 53.21
    scen-11, ccks: 479M 33M 52M 37M
  table7:
    <20-6-36-0.55>, cpu: 13.1 8.7 8.0 10.2
    <20-6-36-0.55>, ccks: 12M 6481K 4997K 6825K
    <20-8-24-0.75>, cpu: 51.7 31.8 27.7 34.6
    <20-8-24-0.75>, ccks: 48M 26M 20M 26M
    <20-10-14-0.95>, cpu: 220 135 102 135
    <20-10-14-0.95>, ccks: 249M 151M 108M 149M
    <20-20-15-0.99>, cpu: 869 489 301 351
    <20-20-15-0.99>, ccks: 2255M 1289M 785M 887M
    tsp-20-366, cpu: 387 242 243 266
    tsp-20-366, ccks: 607M 370M 364M 387M
    gr-44-9-a3, cpu: 73.1 37.2 38.4 56.3
    gr-44-9-a3, ccks: 166M 44M 41M 74M
    gr-44-10-a3, cpu: 2945 1401 1465 2129
    gr-44-10-a3, ccks: 6819M 1513M 1527M 2914M
    series-14, cpu: 233 218 217 312
    series-14, ccks: 1135M 531M 490M 618M
    renault, cpu: 25.0 25.4 16.2 25.2
    renault, ccks: 68M 66M 42M 66M
