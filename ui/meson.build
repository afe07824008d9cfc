render_sources = files(
  'render/annotations.c',
  'render/charts.c',
  'render/contact-sheet.c',
  'render/dimension-text.c',
  'render/dimensions.c',
  'render/findings.c',
  'render/glyphs.c',
  'render/labels.c',
  'render/pages.c',
  'render/picture.c',
  'render/report-csv.c',
  'render/report.c',
  'render/scene.c',
  'render/text.c',
  'render/view.c',
)

render_deps = [solver_dep, dependency('cairo'), dependency('pangocairo')]
render_dep = declare_dependency(
  link_with: static_library('trammel-render', render_sources, dependencies: render_deps),
  include_directories: include_directories('.'),
  dependencies: render_deps,
)

editor_sources = files(
  'editor/clipboard.c',
  'editor/commands.c',
  'editor/document.c',
  'editor/editor.c',
  'editor/explorer.c',
  'editor/fields.c',
  'editor/history.c',
  'editor/hit.c',
  'editor/offers.c',
  'editor/overlays.c',
  'editor/paint.c',
  'editor/player.c',
  'editor/preferences.c',
  'editor/recovery.c',
  'editor/snap.c',
  'editor/task.c',
  'editor/tools/builder.c',
  'editor/tools/corner.c',
  'editor/tools/dimension.c',
  'editor/tools/lines.c',
  'editor/tools/mirror.c',
  'editor/tools/offset.c',
  'editor/tools/reshape.c',
  'editor/tools/rounds.c',
  'editor/tools/select.c',
  'editor/tools/trim.c',
  'editor/tools/wish.c',
  'editor/typed.c',
  'editor/words.c',
)

editor_dep = declare_dependency(
  link_with: static_library('trammel-editor', editor_sources, dependencies: render_dep),
  dependencies: render_dep,
)

widget_sources = files(
  'widgets/background.c',
  'widgets/canvas.c',
  'widgets/card.c',
  'widgets/measure-row.c',
  'widgets/plan-list.c',
  'widgets/preferences-window.c',
  'widgets/recent.c',
  'widgets/rows.c',
  'widgets/sketch-panel.c',
  'widgets/solutions-panel.c',
  'widgets/start-page.c',
  'widgets/tolerance-row.c',
  'widgets/tolerances-panel.c',
  'widgets/value-entry.c',
  'widgets/value-list.c',
  'widgets/window-actions.c',
  'widgets/window-files.c',
  'widgets/window-menus.c',
  'widgets/window-report.c',
  'widgets/window-shortcuts.c',
  'widgets/window-watch.c',
  'widgets/window.c',
  'widgets/wish-list.c',
  'widgets/workspace.c',
)

widgets_dep = declare_dependency(
  sources: [
    widget_sources,
    import('gnome').compile_resources('resources', 'trammel.gresource.xml', source_dir: ['widgets', '../data/icons', '../data/examples']),
  ],
  dependencies: [editor_dep, dependency('gtk4', version: '>= 4.8'), dependency('libadwaita-1', version: '>= 1.2')],
)
