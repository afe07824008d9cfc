#include "formats/file.h"

#include "base/error.h"
#include "formats/trammel.h"
#include "model/system.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

#define TOO_LARGE "the file is larger than the limit of %d MiB"

static bool system_error(const char *path, const char *doing, int number, GError **error) {
  g_autofree char *shown = g_filename_display_name(path);
  return trm_fail(error, "%s: cannot %s: %s", shown, doing, g_strerror(number));
}

char *trm_file_read(const char *path, gsize *length, GError **error) {
  int fd = g_open(path, O_RDONLY | O_CLOEXEC, 0);
  g_autoptr(GString) bytes = g_string_new(NULL);
  char chunk[1 << 14];
  ssize_t got = -1;
  while (fd >= 0 && bytes->len <= TRM_MAX_FILE_BYTES && (got = read(fd, chunk, sizeof chunk)) > 0)
    g_string_append_len(bytes, chunk, got);
  int number = errno;
  if (fd >= 0)
    close(fd);
  if (got == 0) {
    *length = bytes->len;
    return g_string_free(g_steal_pointer(&bytes), FALSE);
  }
  if (got < 0)
    system_error(path, "read", number, error);
  else
    trm_fail(error, "%s: " TOO_LARGE, path, TRM_MAX_FILE_BYTES >> 20);
  return NULL;
}

/* Closes @fd, and gives the errno of what failed, or 0. */
static int write_and_close(int fd, const char *bytes, gsize length) {
  int number = fd < 0 ? errno : 0;
  while (!number && length) {
    ssize_t written = write(fd, bytes, length);
    number = written < 0 && errno != EINTR ? errno : 0;
    bytes += MAX(written, 0);
    length -= MAX(written, 0);
  }
  if (!number && fsync(fd) != 0 && errno != EINVAL)
    number = errno;
  if (fd >= 0 && close(fd) != 0 && !number)
    number = errno;
  return number;
}

/* Where the chain of links from @path ends, whether or not a file is there. NULL, with errno set, for a loop. */
static char *follow_links(const char *path) {
  enum { MOST_LINKS = 40 }; /* as in Linux */
  g_autofree char *at = g_strdup(path);
  for (int i = 0; i <= MOST_LINKS; i++) {
    g_autofree char *target = g_file_read_link(at, NULL);
    if (!target)
      return g_steal_pointer(&at);
    g_autofree char *folder = g_path_get_dirname(at);
    g_free(at);
    at = g_path_is_absolute(target) ? g_steal_pointer(&target) : g_build_filename(folder, target, NULL);
  }
  errno = ELOOP;
  return NULL;
}

/* Writes a draft beside the file that @path leads to, and renames it. Gives the errno of what failed, or 0. */
static int replace(const char *path, const GStatBuf *old, const void *bytes, gsize length) {
  g_autofree char *target = follow_links(path);
  if (!target || (old && g_access(target, W_OK) != 0))
    return errno;
  /* The draft's name is short, as the file's own may already be as long as names can be. */
  g_autofree char *folder = g_path_get_dirname(target);
  g_autofree char *draft = g_build_filename(folder, ".trammel-XXXXXX", NULL);
  int fd = g_mkstemp_full(draft, O_WRONLY | O_CLOEXEC, 0666);
  if (fd >= 0 && old)
    fchmod(fd, old->st_mode & 0777);
  int number = write_and_close(fd, bytes, length);
  if (!number && g_rename(draft, target) != 0)
    number = errno;
  if (number && fd >= 0)
    g_unlink(draft);
  return number;
}

/* g_file_set_contents would replace a link or a device with a plain file, and forget the permissions. */
bool trm_file_write(const char *path, const void *bytes, gsize length, GError **error) {
  GStatBuf old;
  int number = g_stat(path, &old) == 0 ? 0 : errno;
  /* Any other error, such as a link that the system refuses to follow, is the answer. */
  if (number == ENOENT)
    number = replace(path, NULL, bytes, length);
  else if (!number && S_ISREG(old.st_mode))
    number = replace(path, &old, bytes, length);
  else if (!number)
    number = write_and_close(g_open(path, O_WRONLY | O_CLOEXEC, 0), bytes, length);
  return !number || system_error(path, "write", number, error);
}

bool trm_paths_are_one_file(const char *path, const char *other) {
  GStatBuf a, b;
  return g_stat(path, &a) == 0 && g_stat(other, &b) == 0 && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

bool trm_path_has_extension(const char *path, const char *extension) {
  const char *dot = strrchr(path, '.');
  return dot && g_ascii_strcasecmp(dot + 1, extension) == 0;
}

bool trm_path_is_foreign(const char *path) {
  return trm_path_has_extension(path, "slvs") || trm_path_has_extension(path, "fcstd") ||
         trm_path_has_extension(path, "dxf");
}

TrmSketch *trm_sketch_load(const char *path, GError **error) {
  gsize length = 0;
  g_autofree char *bytes = trm_file_read(path, &length, error);
  g_autofree char *shown = g_filename_display_name(path);
  return bytes ? trm_sketch_parse(bytes, length, shown, error) : NULL;
}

/* The reader itself is asked, so that none of its limits can be forgotten here. */
static bool reads_back(const char *text, gsize length, GError **error) {
  if (length > TRM_MAX_FILE_BYTES)
    return trm_fail(error, TOO_LARGE, TRM_MAX_FILE_BYTES >> 20);
  g_autoptr(TrmSketch) sketch = trm_sketch_parse(text, length, NULL, error);
  g_autoptr(TrmSystem) system = sketch ? trm_system_new(sketch, error) : NULL;
  return system != NULL;
}

bool trm_sketch_save(const TrmSketch *sketch, const char *path, GError **error) {
  g_autofree char *shown = g_filename_display_name(path);
  if (trm_path_is_foreign(path))
    return trm_fail(error, "%s: that is the name of another program's file; let it end in .trammel", shown);
  g_autofree char *text = trm_sketch_to_text(sketch);
  gsize length = strlen(text);
  if (reads_back(text, length, error))
    return trm_file_write(path, text, length, error);
  g_prefix_error(error, "%s: not saved, as it could not be opened again: ", shown);
  return false;
}
