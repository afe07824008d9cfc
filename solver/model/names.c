#include "model/names.h"

int trm_sketch_find_named(const TrmSketch *sketch, const TrmFormulaName *name) {
  g_autofree char *id = g_strndup(name->start, name->end - name->start);
  return trm_sketch_find(sketch, id);
}

int trm_sketch_next_measure(const TrmSketch *sketch, TrmFormulaName *name) {
  while (trm_formula_next_name(name)) {
    int index = name->is_entity ? TRM_NONE : trm_sketch_find_named(sketch, name);
    if (index != TRM_NONE && trm_item(sketch, index)->kind->role == TRM_ROLE_MEASURE)
      return index;
  }
  return TRM_NONE;
}
