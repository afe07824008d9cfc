solver_sources += files(
  'build.c',
  'dimension.c',
  'figure.c',
  'general.c',
  'kinds.c',
  'lower.c',
  'scope.c',
  'sketch.c',
  'system.c',
  'values.c',
)
