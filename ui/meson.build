render_sources = files(
  'render/dimensions.c',
  'render/glyphs.c',
  'render/labels.c',
  'render/picture.c',
  'render/scene.c',
  'render/view.c',
)

render_deps = [solver_dep, dependency('cairo'), dependency('pangocairo')]
render_dep = declare_dependency(
  link_with: static_library('trammel-render', render_sources, dependencies: render_deps),
  include_directories: include_directories('.'),
  dependencies: render_deps,
)
