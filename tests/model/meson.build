check_programs += {'model': [
  'curves',
  'fits',
  'formats',
  'names',
  'saving',
]}
