/* Modal windows. Each goes with its parent, and calls nothing after that. */
#pragma once
#include <adwaita.h>

void trm_complain(GtkWindow *parent, const char *heading, const char *message);
/* A window that scrolls @content, and closes on Escape. */
GtkWindow *trm_present_sheet(GtkWindow *parent, const char *title, GtkWidget *content, int width, int height);

typedef enum { TRM_ANSWER_CANCEL, TRM_ANSWER_DESTROY, TRM_ANSWER_KEEP } TrmAnswer;

typedef struct {
  const char *heading, *body;
  const char *destroy, *keep; /* the labels beside Cancel; the second may be NULL */
  void (*answered)(void *owner, TrmAnswer answer);
} TrmPrompt;

/* @owner is a GObject, and is not called once it has gone. */
void trm_ask(GtkWindow *parent, TrmPrompt prompt, void *owner);

typedef struct {
  const char *title;
  const char *folder; /* may be NULL */
  const char *name;   /* to suggest for writing; NULL to open a sketch */
  /* The path is NULL when none was chosen. */
  void (*chosen)(void *owner, const char *path);
} TrmFilePrompt;

void trm_choose_file(GtkWindow *parent, TrmFilePrompt prompt, void *owner);
/* Whether @parent is waiting for the answer to one of those two. */
gboolean trm_is_asking(GtkWindow *parent);
