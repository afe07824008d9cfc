solver_sources += files(
  'diagnosis.c',
  'gallery.c',
  'problem.c',
  'refute.c',
  'single-out.c',
)
