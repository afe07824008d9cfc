solver_sources += files(
  '../model/variation.c',
  'construction.c',
  'diagnosis.c',
  'estimate.c',
  'solution.c',
  'tolerance.c',
)
