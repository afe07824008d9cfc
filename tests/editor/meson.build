check_programs += {'editor': [
  'editor',
  'outline',
  'searcher',
  'predicates',
  'tools',
  'workspace',
]}
