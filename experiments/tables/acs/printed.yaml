# The figures as the paper prints them: a line for each row, its cells from left to right.
citation: >-
  C. Likitvivatanavong, Y. Zhang, S. Shannon, J. Bowen and E. C. Freuder. Arc Consistency during Search.
  IJCAI 2007, pages 137-142.
tables:
  scen11:
    scen11, ccks: 124.5M 22.7M 20.8M 23.1M 85.6M
    scen11, cpu: 3.265 3.394 4.961 1.934 3.456
