/* NAME.lock is locked and holds the path of the original and the checksum of the version that was worked on, each
 * with a zero after it. NAME.trammel is the copy. */
#include "editor/recovery.h"

#include "base/error.h"
#include "formats/file.h"
#include "formats/trammel.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

struct TrmRecovery {
  char *folder, *lock_path, *copy_path;
  int lock; /* -1 while there is no copy */
};

static TrmRecovery *new_named(const char *folder, const char *name) {
  TrmRecovery *recovery = g_new(TrmRecovery, 1);
  *recovery = (TrmRecovery){g_strdup(folder), g_strdup_printf("%s/%s.lock", folder, name),
                            g_strdup_printf("%s/%s.trammel", folder, name), -1};
  return recovery;
}

TrmRecovery *trm_recovery_new(const char *folder) {
  g_autofree char *name = g_uuid_string_random();
  return new_named(folder, name);
}

static bool take_lock(TrmRecovery *recovery) {
  recovery->lock = g_open(recovery->lock_path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  return recovery->lock >= 0 && (flock(recovery->lock, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK);
}

TrmRecovery *trm_recovery_adopt(const char *folder) {
  g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
  for (const char *entry; entries && (entry = g_dir_read_name(entries));) {
    if (!trm_path_has_extension(entry, "trammel"))
      continue;
    g_autofree char *name = g_strndup(entry, strrchr(entry, '.') - entry);
    g_autoptr(TrmRecovery) recovery = new_named(folder, name);
    if (take_lock(recovery))
      return g_steal_pointer(&recovery);
  }
  return NULL;
}

void trm_recovery_free(TrmRecovery *recovery) {
  if (!recovery)
    return;
  if (recovery->lock >= 0)
    close(recovery->lock);
  g_free(recovery->folder);
  g_free(recovery->lock_path);
  g_free(recovery->copy_path);
  g_free(recovery);
}

static bool fail_to_keep(GError **error) {
  return trm_fail(error, "cannot keep a copy of unsaved work: %s", g_strerror(errno));
}

void trm_recovery_discard(TrmRecovery *recovery) {
  if (recovery->lock < 0)
    return;
  g_unlink(recovery->copy_path);
  g_unlink(recovery->lock_path);
  close(recovery->lock);
  recovery->lock = -1;
}

bool trm_recovery_update(TrmRecovery *recovery, const TrmDocument *document, const TrmSketch *amended, GError **error) {
  if (!amended && !trm_document_is_modified(document)) {
    trm_recovery_discard(recovery);
    return true;
  }
  const char *path = trm_document_path(document), *checksum = trm_document_checksum(document);
  g_autofree char *absolute = path ? g_canonicalize_filename(path, NULL) : NULL;
  g_autoptr(GString) note = g_string_append_c(g_string_new(absolute), '\0');
  g_string_append(note, checksum ? checksum : "");
  g_mkdir_with_parents(recovery->folder, 0700);
  if (recovery->lock < 0 && !take_lock(recovery))
    return fail_to_keep(error);
  /* The copy comes first, so that a crash in between can only make it seem older than it is. */
  g_autofree char *text = trm_sketch_to_text(amended ? amended : trm_document_sketch(document));
  if (!trm_file_write(recovery->copy_path, text, strlen(text), error))
    return false;
  return pwrite(recovery->lock, note->str, note->len + 1, 0) >= 0 || fail_to_keep(error);
}

char *trm_recovery_dup_path(const TrmRecovery *recovery) {
  g_autofree char *path = trm_file_read(recovery->lock_path, &(gsize){0}, NULL);
  return path && *path ? g_steal_pointer(&path) : NULL;
}

TrmDocument *trm_recovery_open(const TrmRecovery *recovery, GError **error) {
  gsize length = 0;
  g_autofree char *note = trm_file_read(recovery->lock_path, &length, NULL);
  TrmSketch *work = trm_sketch_load(recovery->copy_path, error);
  if (!work)
    return NULL;
  g_autoptr(TrmDocument) document = note && *note ? trm_document_open(note, NULL) : NULL;
  if (document) /* A note with no checksum matches no file. */
    trm_document_set_checksum(document, strlen(note) < length ? note + strlen(note) + 1 : "");
  else
    document = trm_document_new_empty(NULL);
  return trm_document_commit(document, work, error) ? g_steal_pointer(&document) : NULL;
}
