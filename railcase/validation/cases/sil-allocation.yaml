- name: Level crossing with remote supervision
  source: Mahboob and Zio, Handbook of RAMS, Table 30.7
  document: |
    .. rail:sil-allocation:: SA Version 2
       :thr: 3e-8 /h

       top: T
       gates: {T: {or: [ON, DARK, OFF]}}
       units: {ON: 2, DARK: 2}

    .. rail:function:: ON Activation
    .. rail:function:: DARK Road signals
    .. rail:function:: OFF Deactivation
  expect:
    SA.functions.ON.tffr: 5e-9
    SA.functions.ON.sil: 4
    SA.functions.OFF.tffr: 1e-8
    SA.functions.OFF.sil: 3
    SA.recombined-rate: 3e-8
    SA.verdict: open
