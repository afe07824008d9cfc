solver_sources += files(
  'angle-sums.c',
  'diagnosis.c',
  'felt-holds.c',
  'length-sums.c',
  'linear.c',
  'premises.c',
  'problem.c',
  'refute.c',
  'single-out.c',
)
