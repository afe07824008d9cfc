check_programs += {'context': ['context', 'edits', 'conflicts']}
