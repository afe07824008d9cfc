foreach name : ['window', 'newcomer']
  test(name, xvfb, args: [python_on_screen, files(name + '.py'), window, examples],
    suite: 'ui', env: test_env, timeout: 400, is_parallel: false)
endforeach
run_target('pictures', command: [xvfb, python_on_screen, files('pictures.py'), window, examples, meson.project_source_root() / 'docs'])
