solver_sources += files(
  'diagnosis.c',
  'problem.c',
  'refute.c',
  'single-out.c',
)
