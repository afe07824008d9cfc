solver_sources += files(
  'diagnosis.c',
  'solution.c',
)
