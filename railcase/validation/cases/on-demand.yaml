- name: Fire, platform track and derailment detection
  source: Scholz, Matousek and Schuette, MODSafe D4.3, 6.3 and 8.1
  document: |
    .. rail:on-demand:: FIRE Fire
       :demand-rate: 1e-6 /h
       :rate: 1e-3 /h
       :test-interval: 10 h
       :thr: 1e-8 /h

    .. rail:on-demand:: TRACK Platform track
       :demand-rate: 1e-4 /h
       :rate: 1e-3 /h
       :test-interval: 6 min
       :thr: 1e-8 /h

    .. rail:on-demand:: SLOW Slower check
       :demand-rate: 1e-4 /h
       :rate: 1e-5 /h
       :test-interval: 10 h
       :thr: 1e-8 /h

    .. rail:on-demand:: DERAIL Derailment
       :demand-rate: 1e-4 /h
       :rate: 1e-6 /h
       :test-interval: 10 h
       :thr: 1e-9 /h

    .. rail:on-demand:: FAST Faster check
       :demand-rate: 1e-4 /h
       :rate: 1e-4 /h
       :test-interval: 6 min
       :thr: 1e-9 /h

    .. rail:on-demand:: SHORT Inverse
       :demand-rate: 1e-4 /h
       :rate: 1e-5 /h
       :thr: 1e-8 /h

    .. rail:on-demand:: LONG Inverse
       :demand-rate: 1e-4 /h
       :rate: 1e-5 /h
       :thr: 1e-7 /h
  expect:
    FIRE.tolerable-pfd: 1e-2
    FIRE.hazard-rate: 1e-8
    FIRE.exact-hazard-rate: 9.90089e-9
    FIRE.sil: 3
    FIRE.verdict: pass
    TRACK.tolerable-pfd: 1e-4
    TRACK.hazard-rate: 1e-8
    TRACK.exact-hazard-rate: 9.9989e-9
    TRACK.sil: 3
    TRACK.verdict: pass
    SLOW.tolerable-pfd: 1e-4
    SLOW.hazard-rate: 1e-8
    SLOW.exact-hazard-rate: 9.98901e-9
    SLOW.sil: 3
    SLOW.verdict: pass
    DERAIL.tolerable-pfd: 1e-5
    DERAIL.hazard-rate: 1e-9
    DERAIL.exact-hazard-rate: 9.98991e-10
    DERAIL.sil: 4
    DERAIL.verdict: pass
    FAST.tolerable-pfd: 1e-5
    FAST.hazard-rate: 1e-9
    FAST.exact-hazard-rate: 9.9998e-10
    FAST.sil: 4
    FAST.verdict: pass
    FIRE.pfd-sil: 1
    TRACK.pfd-sil: 3
    DERAIL.required-pfd-sil: 4
    SHORT.longest-test-interval: 10 h
    LONG.longest-test-interval: 100 h

- name: Exact models, a daily check, and frequent demands
  source: The chains of MODSafe D4.3, 5.4 and 8.2, solved directly; Mahboob and Zio, Handbook of RAMS, equation 27.2
  document: |
    .. rail:on-demand:: EXACT Derailment
       :demand-rate: 1e-4 /h
       :rate: 1e-6 /h
       :test-interval: 10 h
       :mission-time: 1 year
       :repair-time: 1000 h
       :demand-duration: 0.1 h

    .. rail:on-demand:: DAILY Daily check
       :demand-rate: 1e-4 /h
       :rate: 1e-6 /h
       :test-interval: 24 h
       :demand-duration: 0.1 h
       :thr: 1e-9 /h

    .. rail:on-demand:: OFTEN Frequent demands
       :demand-rate: 1 /h
       :rate: 1e-6 /h
       :test-interval: 10 h

    .. rail:on-demand:: TARGET From an accident rate
       :demand-rate: 1e-3 /h
       :test-interval: 24 h
       :thr: 1e-9 /h
       :accident-probability: 0.01
       :justification: Source
  expect:
    EXACT.probability: 8.74114e-6
    EXACT.unsafe-share: 9.9898e-7
    DAILY.hazard-rate: 2.4e-9
    DAILY.periodic-pfd: 1.19999e-5
    DAILY.combined-hazard-rate: 1.20854e-9
    DAILY.verdict: fail
    OFTEN.hazard-rate: 1e-5
    OFTEN.exact-hazard-rate: 9.0909e-7
    TARGET.tolerable-rate: 4.16667e-6
    TARGET.required-sil: 1
