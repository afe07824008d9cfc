check_programs += {'editor': [
  'editor',
  'explorer',
  'outline',
  'searcher',
  'predicates',
  'stating',
  'tools',
  'workspace',
]}
