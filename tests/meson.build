if not get_option('tests')
  subdir_done()
endif

examples = meson.project_source_root() / 'data/examples'
test_env = environment({
  'TRM_EXAMPLES': examples,
  'TRM_FILES': meson.current_source_dir() / 'files',
  'TRM_CFLAGS': get_option('b_sanitize') == 'none' ? '' : '-fsanitize=' + get_option('b_sanitize'),
  'TRM_CLI': cli.full_path(),
  'G_DEBUG': 'fatal-warnings',
  'G_SLICE': 'always-malloc',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'support/leaks.txt',
  'TSAN_OPTIONS': 'halt_on_error=1:ignore_noninstrumented_modules=1',
  'OPENBLAS_NUM_THREADS': '1',
  'PYTHONDONTWRITEBYTECODE': '1',
})

generate_dep = declare_dependency(
  link_with: static_library('generate', 'support/generate.c', dependencies: solver_dep),
  include_directories: include_directories('.'),
  dependencies: solver_dep,
)
check_deps = [generate_dep, editor_dep, dependency('check'), dependency('mpfr'), dependency('json-glib-1.0')]
harness = static_library('harness', 'support/harness.c', 'support/script.c', dependencies: check_deps)

xvfb = find_program('xvfb-run')
python = find_program('/usr/bin/python3')
python_on_screen = ['-a', '-s', '-screen 0 1280x800x24 -noreset', python.full_path(), '-B']

# Each folder adds its Check programs here, by suite and name.
check_programs = {}
subdir('solver')
subdir('model')
subdir('context')
subdir('drawing')
subdir('editor')
subdir('app')
subdir('ui')
subdir('soundness')
test('layers', python, args: [files('layers.py'), meson.project_build_root()], env: test_env, depends: cli)

foreach suite, names : check_programs
  foreach name : names
    program = executable('test-' + name, suite / name + '.c', link_with: [harness, libtrammel], dependencies: check_deps)
    test(name, program, suite: suite, env: test_env, depends: cli, timeout: 300)
  endforeach
endforeach

algebra_sources = ['soundness/algebra.c', 'soundness/algebra-grow.c', 'soundness/algebra-terms.c']
algebra = executable('test-algebra', algebra_sources, link_with: [harness, libtrammel], dependencies: check_deps)
test('algebra', algebra, suite: 'soundness', env: test_env, timeout: 300)

formulas = executable('test-formulas', 'soundness/algebra-formulas.c', link_with: [harness, libtrammel], dependencies: check_deps)
test('formulas', formulas, suite: 'soundness', env: test_env)

executable('bench-sketches', 'bench/sketches.c', dependencies: generate_dep)
executable('bench-frames', 'bench/frames.c', dependencies: [generate_dep, editor_dep])
executable('bench-picking', 'bench/picking.c', dependencies: generate_dep)
executable('bench-tolerances', 'bench/tolerances.c', dependencies: generate_dep)

if '-fsanitize=fuzzer-no-link' in get_option('c_args')
  executable('fuzz-readers', 'fuzz/readers.c', dependencies: solver_dep, link_args: '-fsanitize=fuzzer')
endif
