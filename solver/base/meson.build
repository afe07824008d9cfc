solver_sources += files(
  'control.c',
  'decimal.c',
  'dense.c',
  'encoding.c',
  'error.c',
  'list.c',
  'parallel.c',
  'sparse.c',
  'text.c',
)
