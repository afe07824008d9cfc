check_programs += {'model': [
  'curves',
  'formats',
  'names',
  'saving',
]}
