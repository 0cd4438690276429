- name: Musa's SYS1 record, by times and by counts
  source: >-
    Mahboob and Zio, Handbook of RAMS, chapter 16 and Table 16.4, recomputed; the record is
    J. D. Musa's data set SYS1
  document: |
    .. rail:software-growth:: SG Times
       :time-unit: 1 s
       :model: jelinski-moranda
       :mission-time: 6000 s

       times-between-failures: [
         3, 30, 113, 81, 115, 9, 2, 91, 112, 15, 138, 50, 77, 24, 108, 88, 670, 120, 26,
         114, 325, 55, 242, 68, 422, 180, 10, 1146, 600, 15, 36, 4, 0, 8, 227, 65, 176,
         58, 457, 300, 97, 263, 452, 255, 197, 193, 6, 79, 816, 1351, 148, 21, 233, 134,
         357, 193, 236, 31, 369, 748, 0, 232, 330, 365, 1222, 543, 10, 16, 529, 379, 44,
         129, 810, 290, 300, 529, 281, 160, 828, 1011, 445, 296, 1755, 1064, 1783, 860,
         983, 707, 33, 868, 724, 2323, 2930, 1461, 843, 12, 261, 1800, 865, 1435, 30,
         143, 108, 0, 3110, 1247, 943, 700, 875, 245, 729, 1897, 447, 386, 446, 122,
         990, 948, 1082, 22, 75, 482, 5509, 100, 10, 1071, 371, 790, 6150, 3321, 1045,
         648, 5485, 1160, 1864, 4116]

    .. rail:software-growth:: SC Counts
       :time-unit: 1 s

       record: [
         {time: 3600, failures: 27}, {time: 7200, failures: 16}, {time: 10800, failures: 11},
         {time: 14400, failures: 10}, {time: 18000, failures: 11}, {time: 21600, failures: 7},
         {time: 25200, failures: 2}, {time: 28800, failures: 5}, {time: 32400, failures: 2},
         {time: 36000, failures: 2}, {time: 39600, failures: 4}, {time: 43200, failures: 7},
         {time: 46800, failures: 2}, {time: 50400, failures: 5}, {time: 54000, failures: 5},
         {time: 57600, failures: 6}, {time: 61200, failures: 0}, {time: 64800, failures: 5},
         {time: 68400, failures: 1}, {time: 72000, failures: 1}, {time: 75600, failures: 2},
         {time: 79200, failures: 1}, {time: 82800, failures: 2}, {time: 86400, failures: 1},
         {time: 90000, failures: 1}]
  expect:
    SG.failures: 136
    SG.fits.geometric.aic: 1937.03
    SG.fits.geometric.parameters.phi: 0.0108793
    SG.fits.geometric.parameters.p: 0.977115
    SG.fits.weibull.aic: 1938.16
    SG.fits.weibull.parameters.a: 172.526
    SG.fits.weibull.parameters.b: 6.96057e-4
    SG.fits.weibull.parameters.c: 0.676739
    SG.fits.weibull.psse: 653.050
    SG.fits.jelinski-moranda.aic: 1950.53
    SG.fits.jelinski-moranda.parameters.n: 141.903
    SG.fits.jelinski-moranda.parameters.phi: 3.49665e-5
    SG.fits.jelinski-moranda.psse: 48.5631
    SG.fits.goel-okumoto.aic: 1953.61
    SG.fits.goel-okumoto.parameters.a: 142.881
    SG.fits.goel-okumoto.parameters.b: 3.42038e-5
    SG.fits.goel-okumoto.psse: 23.1668
    SG.fits.goel-okumoto.remaining-faults: 6.88091
    SG.fits.delayed-s.aic: 2075.15
    SG.fits.delayed-s.parameters.a: 136.994
    SG.fits.delayed-s.parameters.b: 7.89980e-5
    SG.fits.delayed-s.psse: 573.607
    SG.remaining-faults: 5.90289
    SG.mttf: 1.345800 # 4844.88 s
    SG.reliability: 0.289841
    SC.fits.goel-okumoto.parameters.a: 142.351
    SC.fits.goel-okumoto.parameters.b: 3.45516e-5
