probe = executable('probe', 'probe.c', dependencies: [widgets_dep, dependency('gtk4-x11'), dependency('json-glib-1.0')])

foreach name : ['window', 'newcomer', 'parts', 'gallery', 'hurried', 'edges', 'predicates', 'searching', 'tolerancing', 'stating', 'monkey']
  test(name, xvfb, args: [python_on_screen, files(name + '.py'), probe, examples],
    suite: 'ui', env: test_env, timeout: 600, is_parallel: false)
endforeach
run_target('pictures', command: [xvfb, python_on_screen, files('pictures.py'), probe, examples, meson.project_source_root() / 'docs'])
