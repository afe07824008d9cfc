solver_sources += files(
  'construction.c',
  'diagnosis.c',
  'estimate.c',
  'course.c',
  'obstacle.c',
  'solution.c',
  'survey.c',
  'tolerance.c',
)
