solver_sources += files(
  'elementary.c',
  'reverse.c',
)
