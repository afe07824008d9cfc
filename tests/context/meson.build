check_programs += {'context': ['context']}
