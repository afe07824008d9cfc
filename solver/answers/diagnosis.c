#include "answers/diagnosis.h"

void trm_groups_clear(TrmGroups *groups) {
  TRM_EACH (group, groups)
    trm_list_clear(&group->items);
  trm_list_clear(groups);
}

void trm_diagnosis_free(TrmDiagnosis *diagnosis) {
  if (!diagnosis)
    return;
  trm_groups_clear(&diagnosis->redundant);
  trm_groups_clear(&diagnosis->conflicts);
  trm_groups_clear(&diagnosis->unmeetable);
  trm_list_clear(&diagnosis->loose);
  g_free(diagnosis->moving);
  g_free(diagnosis);
}
