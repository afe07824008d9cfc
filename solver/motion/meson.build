solver_sources += files(
  'edit.c',
  'motion.c',
)
