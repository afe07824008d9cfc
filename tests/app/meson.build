check_programs += {'app': [
  'cli',
]}

foreach name : ['shards', 'from_solvespace', 'from_freecad', 'from_dxf', 'ellipse', 'faults', 'general', 'outline', 'report', 'undecided']
  test(name, python, args: files(name + '.py'), suite: 'app', env: test_env, depends: cli, timeout: 300)
endforeach
test('installed', xvfb, args: [python_on_screen, files('installed.py'), meson.project_build_root()],
  suite: 'app', env: test_env, timeout: 200, is_parallel: false)
