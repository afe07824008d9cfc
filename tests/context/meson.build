check_programs += {'context': ['context', 'narration', 'edits', 'drags', 'conflicts', 'arcs', 'edges', 'narrowing']}
