check_programs += {'context': ['context', 'edits', 'drags', 'conflicts']}
