solver_sources += files(
  'analyse.c',
  'conflicts.c',
  'equations.c',
  'groups.c',
  'independent.c',
  'infer.c',
  'project.c',
  'rank.c',
  'redundancy.c',
  'restarts.c',
  'set-aside.c',
  'structure.c',
)
