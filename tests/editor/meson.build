check_programs += {'editor': [
  'editor',
  'tools',
  'workspace',
]}
