check_programs += {'editor': [
  'editor',
  'outline',
  'searcher',
  'predicates',
  'stating',
  'tools',
  'workspace',
]}
