solver_sources += files(
  'affine.c',
  'copy.c',
  'derive.c',
  'domain.c',
  'eval.c',
  'formula.c',
  'narrow.c',
  'slope.c',
  'tape.c',
)
