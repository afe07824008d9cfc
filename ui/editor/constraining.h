/* The constraints that can be put on a selection. */
#pragma once
#include "editor/editor.h"

typedef struct {
  const char *name, *title, *key; /* those that never apply to the same selection may have one key */
  const char *element;            /* NULL when it is the name */
  int spread;                     /* on more items than it takes: 1 binds each, and 2 binds each to the first */
  const char *at;
  int only;     /* the number of items, where the element would take others too */
  TrmLook look; /* if set, it takes only what is drawn so */
} TrmConstraintCommand;

/* Ends with a row that has no name. */
extern const TrmConstraintCommand trm_constraint_commands[];

bool trm_constraint_is_applicable(const TrmConstraintCommand *command, const TrmEditor *editor);
void trm_constraint_apply(const TrmConstraintCommand *command, TrmEditor *editor);
