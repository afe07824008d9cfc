check_programs += {'model': [
  'formats',
]}
