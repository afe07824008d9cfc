solver_sources += files(
  'anneal.c',
  'beam.c',
  'evolve.c',
  'flips.c',
  'jump.c',
  'pick.c',
  'program.c',
  'rank.c',
  'runner.c',
  'scorer.c',
  'sieve.c',
  'split.c',
)
