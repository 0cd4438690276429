- name: One unit over thirty years
  source: Constructed, and computed independently as 10000 plus an annuity of 1472 at 3 %
  document: |
    .. rail:life-cycle-cost:: LC Unit
       :service-life: 30 years
       :discount-rate: 3 %
       :yearly-usage: 5000 h, 200000 km
       :labour-rate: 80 EUR/h

       costs:
         purchase: {element: equipment, amount: 10000 EUR}
       tasks:
         service: {interval: 50000 km, duration: 2 h, material: 150 EUR}
         repair: {rate: 2e-5 /h, duration: 4 h, material: 2000 EUR}
  expect:
    LC.tasks.service.yearly-cost: 1240 EUR/year
    LC.tasks.repair.yearly-cost: 232 EUR/year
    LC.yearly-equivalent: 1982.19 EUR/year
    LC.undiscounted-cost: 54160
    LC.present-value: 38851.8
    LC.acquisition-cost: 10000
    LC.phases.maintenance.present-value: 28851.8
