/* A copy of unsaved work that outlives a crash. Its owner holds a lock, which the system drops when the owner dies. */
#pragma once
#include "editor/document.h"

typedef struct TrmRecovery TrmRecovery;

TrmRecovery *trm_recovery_new(const char *folder);
/* Takes over a copy in @folder that nobody holds, or gives NULL. */
TrmRecovery *trm_recovery_adopt(const char *folder);
/* Leaves the copy, if there is one, for a later run. */
void trm_recovery_free(TrmRecovery *recovery);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmRecovery, trm_recovery_free)

/* Writes the copy, or removes it if nothing is unsaved. @amended, which may be NULL, stands in for the sketch. */
bool trm_recovery_update(TrmRecovery *recovery, const TrmDocument *document, const TrmSketch *amended, GError **error);
void trm_recovery_discard(TrmRecovery *recovery);
/* The file that the work belongs to, or NULL. */
char *trm_recovery_dup_path(const TrmRecovery *recovery);
/* The work, as unsaved changes to that file. It is stale if the file has changed since the work began. */
TrmDocument *trm_recovery_open(const TrmRecovery *recovery, GError **error);
