solver_sources += files(
  'arc.c',
  'circle.c',
  'circular.c',
  'curve.c',
  'elliptic.c',
  'line.c',
  'meet.c',
)
