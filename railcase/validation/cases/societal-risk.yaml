- name: Weighted injuries, and a tunnel against its limits
  source: Mahboob and Zio, Handbook of RAMS, 8.2.2 and 20.3
  document: |
    .. rail:societal-risk:: FWI Usual weights
       :method: scenarios

       scenarios: {A: {frequency: 1 /year, fatalities: 2, serious-injuries: 5, minor-injuries: 30}}

    .. rail:societal-risk:: HALF Lighter minor injuries
       :method: scenarios
       :minor-weight: 1 / 200

       scenarios: {A: {frequency: 1 /year, fatalities: 2, serious-injuries: 5, minor-injuries: 30}}

    .. rail:societal-risk:: TUNNEL 50 km and 200 trains a day
       :method: scenarios
       :reference-system: A group of structures

       scenarios:
         N3: {frequency: 1e-9 /km * 50 km * 200 /day, fatalities: 3}
         N30: {frequency: 1e-10 /km * 50 km * 200 /day, fatalities: 30}
         N300: {frequency: 1e-11 /km * 50 km * 200 /day, fatalities: 300}
       tolerable: {frequency: 1e-2 /year, slope: 2}
  expect:
    FWI.scenarios.A.harm: 2.8
    HALF.scenarios.A.harm: 2.65
    TUNNEL.scenarios.N3.collective-risk: 0.01095 /year
    TUNNEL.curve.1.frequency: 0.0040515 /year
    TUNNEL.curve.3.frequency: 3.65e-5 /year
    TUNNEL.region: intolerable
    TUNNEL.verdict: fail

- name: A power law
  source: Mahboob and Zio, Handbook of RAMS, 8.3.1, whose formula would give 20 deaths
  document: |
    .. rail:societal-risk:: LAW Continuous
       :method: power-law
       :frequency: 10 /year
       :slope: 1.5
       :size: 10
       :individual-exposure: 500 /year * 0.5 h
       :group-exposure: 1e9 h/year

    .. rail:societal-risk:: WHOLE Whole numbers
       :method: power-law
       :frequency: 10 /year
       :slope: 1.5
       :sizes: whole
       :individual-exposure: 500 /year * 0.5 h
       :group-exposure: 1e9 h/year
  expect:
    LAW.size-frequency: 0.316228 /year
    LAW.fatality-rate: 30 /year
    LAW.individual-risk: 7.5e-6 /year
    WHOLE.fatality-rate: 26.1238 /year
    WHOLE.individual-risk: 6.53094e-6 /year

- name: A Pareto fit
  source: The estimators of Mahboob and Zio, Handbook of RAMS, 8.4, corrected
  document: |
    .. rail:societal-risk:: FIT Six accidents
       :method: pareto-fit
       :harms: 0.1, 0.1, 0.2, 0.3, 1, 2
       :threshold: 0.1
       :time: 1 year
       :confidence: 95 %
  expect:
    FIT.slope: 0.846253
    FIT.frequency: 0.854866 /year
    FIT.lower-slope: 0.31056
    FIT.upper-slope: 1.64573

- name: Risk for each hour of exposure
  source: Mahboob and Zio, Handbook of RAMS, Table 8.5
  document: |
    .. rail:societal-risk:: AIR One traveller
       :method: scenarios
       :group-exposure: 16093.44 km/year / 600 km/h

       scenarios: {A: {frequency: 6.7e-5 /year, fatalities: 1}}

    .. rail:societal-risk:: RAIL One traveller
       :method: scenarios
       :group-exposure: 200 h/year

       scenarios: {A: {frequency: 1.5e-5 /year, fatalities: 1}}

    .. rail:societal-risk:: ROAD One traveller
       :method: scenarios
       :group-exposure: 16093.44 km/year / 48.28032 km/h

       scenarios: {A: {frequency: 8e-6 /year, fatalities: 1}}
  expect:
    AIR.exposure-risk: 2.49791e-6
    RAIL.exposure-risk: 7.5e-8
    ROAD.exposure-risk: 2.4e-8
