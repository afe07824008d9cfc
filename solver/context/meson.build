solver_sources += files(
  'choosing.c',
  'construction.c',
  'context.c',
  'drawn.c',
  'moving.c',
  'narrowing.c',
  'study.c',
  'survey.c',
  'unmeetable.c',
)
