solver_sources += files(
  'arc.c',
  'circle.c',
  'circular.c',
  'curve.c',
  'ellipse.c',
  'elliptic.c',
  'line.c',
  'meet.c',
)
