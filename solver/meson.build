solver_sources = []
subdir('base')
subdir('interval')
subdir('expr')
subdir('geometry')
subdir('model')
subdir('formats')
subdir('import')
subdir('answers')
subdir('reduce')
subdir('analysis')
subdir('plan')
subdir('ibb')
subdir('pick')
subdir('solve')
subdir('motion')
subdir('tolerance')
subdir('context')

solver_deps = [
  dependency('glib-2.0', version: '>= 2.74'),
  dependency('libxml-2.0'),
  dependency('libarchive'),
  cc.find_library('cxsparse', has_headers: 'suitesparse/cs.h'),
  cc.find_library('flint', has_headers: 'flint/fmpq_mpoly.h'),
  cc.find_library('flint-arb', has_headers: 'arb.h'),
  dependency('gmp'),
  cc.find_library('m'),
  dependency('threads'),
]

# The lanes are built once for each instruction set, and one is chosen at run time.
kernel_flags = {'portable': []}
if host_machine.cpu_family() == 'x86_64'
  kernel_flags += {'avx2': ['-mavx2'], 'avx512': ['-mavx512dq']}
endif
kernels = []
foreach name, flags : kernel_flags
  kernels += static_library('kernel-' + name, 'ibb/lanes/contract.c', 'pick/lanes/stage.c',
    c_args: flags + ['-DKERNEL=trm_kernel_' + name, '-DSTAGE_KERNEL=trm_stage_' + name], dependencies: solver_deps)
endforeach

solver_dep = declare_dependency(
  link_with: static_library('trammel-solver', solver_sources, link_whole: kernels, dependencies: solver_deps),
  include_directories: include_directories('.'),
  dependencies: solver_deps,
)

# The programs link the solver's insides. The installed library shows only trammel.h.
library_sources = files('library/sketch.c', 'library/solve.c', 'library/tolerance.c')
libtrammel = shared_library('trammel', library_sources,
  dependencies: solver_dep,
  link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'library/exports.map',
  link_depends: 'library/exports.map',
  version: meson.project_version(),
  install: true,
)
install_headers('trammel.h')
import('pkgconfig').generate(name: 'Trammel', filebase: 'trammel', description: 'Certified solver for 2D geometric constraints',
  libraries: ['-L${libdir}', '-ltrammel'], requires: 'glib-2.0')
