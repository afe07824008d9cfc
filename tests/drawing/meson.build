foreach name : ['layout', 'writers']
  program = executable('test-' + name, name + '.c', 'support.c', link_with: [harness, libtrammel], dependencies: check_deps)
  test(name, program, suite: 'drawing', env: test_env, timeout: 300)
endforeach
test('exports', python, args: files('../app/exports.py'), suite: 'drawing', env: test_env, depends: cli, timeout: 300)
