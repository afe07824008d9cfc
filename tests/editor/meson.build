check_programs += {'editor': [
  'editor',
  'outline',
  'searcher',
  'tools',
  'workspace',
]}
