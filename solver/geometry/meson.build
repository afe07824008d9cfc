solver_sources += files(
  'arc.c',
  'box-tree.c',
  'circle.c',
  'circular.c',
  'congruence.c',
  'curve.c',
  'ellipse.c',
  'elliptic.c',
  'gap.c',
  'line.c',
  'meet.c',
  'nearest.c',
)
