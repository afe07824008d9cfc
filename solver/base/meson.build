solver_sources += files(
  'control.c',
  'dense.c',
  'error.c',
  'list.c',
  'parallel.c',
  'text.c',
)
