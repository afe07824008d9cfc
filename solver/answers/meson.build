solver_sources += files(
  'construction.c',
  'count.c',
  'diagnosis.c',
  'estimate.c',
  'course.c',
  'narration/choices.c',
  'narration/narration.c',
  'narration/phrases.c',
  'obstacle.c',
  'solution.c',
  'survey.c',
  'tolerance.c',
)
