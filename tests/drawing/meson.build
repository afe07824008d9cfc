test('exports', python, args: files('../app/exports.py'), suite: 'drawing', env: test_env, depends: cli, timeout: 300)
