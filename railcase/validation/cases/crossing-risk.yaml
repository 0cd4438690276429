- name: Twice the trains need half barriers
  source: Mahboob and Zio, Handbook of RAMS, 30.3, with S not rounded
  document: |
    .. rail:crossing-risk:: NOW Lights
       :strikings: 72 /year
       :protection: lights
       :visibility: good
       :speed: 80 km/h
       :road-users: cars
       :target-risk: 0.002 /year

    .. rail:crossing-risk:: MORE More trains
       :strikings: 144 /year
       :protection: lights
       :visibility: good
       :speed: 80 km/h
       :road-users: cars
       :target-risk: 0.002 /year

    .. rail:crossing-risk:: HALF Half barriers
       :strikings: 144 /year
       :protection: half-barriers
       :visibility: good
       :speed: 80 km/h
       :road-users: cars
       :target-risk: 0.002 /year
  expect:
    NOW.harm: 0.192
    NOW.collective-risk: 0.0013824 /year
    NOW.verdict: pass
    MORE.collective-risk: 0.0027648 /year
    MORE.verdict: fail
    MORE.least-protection: half-barriers
    HALF.collective-risk: 0.00027648 /year
    HALF.verdict: pass
