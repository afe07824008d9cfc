solver_sources += files(
  'construction.c',
  'diagnosis.c',
  'estimate.c',
  'course.c',
  'obstacle.c',
  'solution.c',
  'tolerance.c',
)
