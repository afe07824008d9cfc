check_programs += {'context': ['context', 'narration', 'edits', 'drags', 'conflicts', 'narrowing']}
