- name: Six subsystems of a traction power supply
  source: Mahboob and Zio, Handbook of RAMS, Table 27.2; N of the last two rows is solved from the printed R
  document: |
    .. rail:risk-matrix:: RM Figure 27.3

       severities: [insignificant, marginal, critical, catastrophic]
       categories: {R4: acceptable, R3: acceptable, R2: needs-justification, R1: unacceptable}
       frequencies:
         frequent: {above: 1e-5 /h, risks: [R2, R1, R1, R1]}
         probable: {above: 1e-6 /h, risks: [R3, R2, R1, R1]}
         occasional: {above: 1e-7 /h, risks: [R3, R2, R2, R1]}
         remote: {above: 1e-8 /h, risks: [R4, R3, R2, R2]}
         improbable: {above: 1e-9 /h, risks: [R4, R4, R3, R3]}
         incredible: {from: 0 /h, risks: [R4, R4, R4, R4]}

    .. rail:iff-meca:: IFF Power supply

       rows:
         - {id: POST, rate: 1.84e-9 /h, wrong-side-share: 0.3, situation-count: 31,
            exposure: 9.13e-4, severity: critical, justification: Source}
         - {id: RING, rate: 1.77e-7 /h, wrong-side-share: 1, situation-count: 8,
            exposure: 5.71e-4, severity: marginal, justification: Source}
         - {id: SUBSTATION, rate: 5.83e-7 /h, wrong-side-share: 0.01, situation-count: 38,
            exposure: 5.02e-3, severity: critical, justification: Source}
         - {id: ZONE, rate: 5.71e-7 /h, wrong-side-share: 0.1, situation-count: 29,
            exposure: 1.54e-3, severity: critical, justification: Source}
         - {id: RAIL, rate: 3.2e-6 /h, wrong-side-share: 0.1, situation-count: 5,
            exposure: 5.71e-3, severity: critical, justification: Source}
         - {id: RETURN, rate: 1.77e-7 /h, wrong-side-share: 1, situation-count: 2,
            exposure: 5.71e-3, severity: marginal, justification: Source}
  expect:
    IFF.subsystems.POST.accident-rate: 1.56233e-11
    IFF.subsystems.POST.risk: R4
    IFF.subsystems.RING.accident-rate: 8.08536e-10
    IFF.subsystems.RING.risk: R4
    IFF.subsystems.SUBSTATION.accident-rate: 1.11213e-9
    IFF.subsystems.SUBSTATION.risk: R3
    IFF.subsystems.ZONE.accident-rate: 2.55009e-9
    IFF.subsystems.ZONE.risk: R3
    IFF.subsystems.RAIL.accident-rate: 9.136e-9
    IFF.subsystems.RAIL.risk: R3
    IFF.subsystems.RETURN.accident-rate: 2.02134e-9
    IFF.subsystems.RETURN.risk: R4
    IFF.verdict: pass
