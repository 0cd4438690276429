- name: Parameters from a sheet with a title, semicolons and decimal commas
  source: By definition of the units; 1 FIT is 1e-9 /h
  files:
    rates.csv: |
      Rates;;
      ID;Title;Value [FIT]
      P-1;Relay;1.250,5
      P-2;Lamp;1,5E+03
  document: |
    .. rail:records:: R Rates
       :kind: parameter
       :file: rates.csv
  expect:
    R.record-count: 2
    P-1.value: 1.2505e-6 /h
    P-2.value: 1.5e-6 /h
