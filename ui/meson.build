subdir('drawing')
drawing_deps = [solver_dep, dependency('cairo'), dependency('pangocairo')]
drawing_dep = declare_dependency(
  link_with: static_library('trammel-drawing', drawing_sources, dependencies: drawing_deps),
  include_directories: include_directories('.'),
  dependencies: drawing_deps,
)

subdir('editor')
editor_dep = declare_dependency(
  link_with: static_library('trammel-editor', editor_sources, dependencies: drawing_dep),
  dependencies: drawing_dep,
)

subdir('widgets')
widgets_dep = declare_dependency(
  sources: [
    widget_sources,
    import('gnome').compile_resources('resources', 'trammel.gresource.xml', source_dir: ['widgets', '../data/icons', '../data/examples']),
  ],
  dependencies: [editor_dep, dependency('gtk4', version: '>= 4.8'), dependency('libadwaita-1', version: '>= 1.2')],
)
