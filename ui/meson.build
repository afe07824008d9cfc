subdir('drawing')
drawing_deps = [solver_dep, dependency('cairo'), dependency('pangocairo')]
drawing_dep = declare_dependency(
  link_with: static_library('trammel-drawing', drawing_sources, dependencies: drawing_deps),
  include_directories: include_directories('.'),
  dependencies: drawing_deps,
)

subdir('editor')
editor_deps = [drawing_dep, dependency('gio-2.0')]
editor_dep = declare_dependency(
  link_with: static_library('trammel-editor', editor_sources, dependencies: editor_deps),
  dependencies: editor_deps,
)

subdir('widgets')
widget_deps = [editor_dep, dependency('gtk4', version: '>= 4.8'), dependency('libadwaita-1', version: '>= 1.2')]
resources = import('gnome').compile_resources('resources', 'trammel.gresource.xml',
  source_dir: ['widgets', '../data/icons', '../data/examples'])
# Whole, because nothing names the resources, which register themselves.
widgets_dep = declare_dependency(
  link_whole: static_library('trammel-widgets', widget_sources, resources, dependencies: widget_deps),
  dependencies: widget_deps,
)
