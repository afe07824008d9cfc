check_programs += {'editor': [
  'editor',
  'searcher',
  'tools',
  'workspace',
]}
