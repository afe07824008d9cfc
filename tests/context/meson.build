check_programs += {'context': ['context', 'conflicts']}
