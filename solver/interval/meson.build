solver_sources += files(
  'angle.c',
  'elementary.c',
  'hyperbolic.c',
  'reverse.c',
)
