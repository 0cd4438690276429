- name: Protection of a level crossing, by the Life Quality Index
  source: Mahboob, A Bayesian Network Methodology, Tables 7.1 to 7.6, recomputed
  document: |
    .. rail:cost-benefit:: STD Standard annuity
       :annuity: standard
       :service-life: 30 years
       :discount-rate: 3 %
       :value-of-life: 1.6e6 EUR
       :disproportion: 1
       :population: 3.5e5 / 500
       :target-risk: 5e-5 /year
       :chosen: lights

       options:
         passive: {investment: 2e4 EUR, running-cost: 600 EUR/year, fatality-rate: 0.19 /year}
         lights: {investment: 1e5 EUR, running-cost: 4000 EUR/year, fatality-rate: 0.03 /year}
         half: {investment: 1.5e5 EUR, running-cost: 7500 EUR/year, fatality-rate: 0.0054 /year}
         full: {investment: 2.1e5 EUR, running-cost: 1e4 EUR/year, fatality-rate: 0.002 /year}
       life-quality:
         {income: 35900 EUR/year, working-share: 0.14, elasticity: 0.8, demographic-constant: 13 years}

    .. rail:cost-benefit:: SRC The source's annuity
       :annuity: in-advance
       :service-life: 30 years
       :discount-rate: 3 %
       :value-of-life: 1.6e6 EUR
       :disproportion: 1
       :population: 3.5e5 / 500
       :target-risk: 5e-5 /year
       :chosen: lights

       options:
         passive: {investment: 2e4 EUR, running-cost: 600 EUR/year, fatality-rate: 0.19 /year}
         lights: {investment: 1e5 EUR, running-cost: 4000 EUR/year, fatality-rate: 0.03 /year}
         half: {investment: 1.5e5 EUR, running-cost: 7500 EUR/year, fatality-rate: 0.0054 /year}
         full: {investment: 2.1e5 EUR, running-cost: 1e4 EUR/year, fatality-rate: 0.002 /year}
       life-quality:
         {income: 35900 EUR/year, working-share: 0.14, elasticity: 0.8, demographic-constant: 13 years}
  expect:
    STD.annuity-factor: 0.0510193
    SRC.annuity-factor: 0.0485426
    STD.life-quality-value: 2.2935e6
    STD.options.passive.individual-risk: 2.71429e-4 /year
    STD.options.lights.individual-risk: 4.28571e-5 /year
    STD.options.half.individual-risk: 7.71429e-6 /year
    STD.options.full.individual-risk: 2.85714e-6 /year
    SRC.options.passive.yearly-cost: 1570.85 EUR/year
    SRC.options.lights.yearly-cost: 8854.26 EUR/year
    SRC.options.half.yearly-cost: 14781.4 EUR/year
    SRC.options.full.yearly-cost: 20194 EUR/year
    STD.options.passive.yearly-cost: 1620.39 EUR/year
    STD.options.lights.yearly-cost: 9101.93 EUR/year
    STD.options.half.yearly-cost: 15152.9 EUR/year
    STD.options.full.yearly-cost: 20714 EUR/year
    STD.options.lights.affordable-cost: 366960 EUR/year
    STD.options.half.affordable-cost: 423380 EUR/year
    STD.options.full.affordable-cost: 431177 EUR/year
    SRC.options.passive.total-cost: 305571 EUR/year
    SRC.options.lights.total-cost: 56854.3 EUR/year
    SRC.options.half.total-cost: 23421.4 EUR/year
    SRC.options.full.total-cost: 23394 EUR/year
    STD.options.passive.total-cost: 305620 EUR/year
    STD.options.lights.total-cost: 57101.9 EUR/year
    STD.options.half.total-cost: 23792.9 EUR/year
    STD.options.full.total-cost: 23914 EUR/year
    STD.options.lights.cost-per-life: 46759.6 EUR
    STD.options.half.cost-per-life: 245974 EUR
    STD.options.full.cost-per-life: 1.63563e6 EUR
    STD.required-option: half
    SRC.required-option: full
    STD.verdict: fail
