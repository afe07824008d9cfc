foreach name : ['falsified', 'random_outlines', 'random_sketches']
  test(name, python, args: files(name + '.py'), suite: 'soundness', env: test_env, depends: cli, timeout: 300)
endforeach
