cli_sources = files(
  'cli/check.c',
  'cli/export.c',
  'cli/job.c',
  'cli/json.c',
  'cli/main.c',
  'cli/options.c',
  'cli/outline.c',
  'cli/plan.c',
  'cli/progress.c',
  'cli/search-print.c',
  'cli/places.c',
  'cli/solution-print.c',
  'cli/solve.c',
  'cli/sweep.c',
  'cli/tolerance-print.c',
  'cli/tolerance.c',
)

cli = executable('trammel-cli', cli_sources, dependencies: drawing_dep, install: true)
window = executable('trammel', 'trammel.c', dependencies: widgets_dep, install: true)

custom_target(output: 'trammel.rng', capture: true, command: executable('schema', 'schema.c', dependencies: solver_dep),
  install: true, install_dir: get_option('datadir') / 'trammel')
