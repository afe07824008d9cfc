solver_sources += files(
  'construction.c',
  'diagnosis.c',
  'estimate.c',
  'solution.c',
  'tolerance.c',
)
