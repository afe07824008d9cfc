#include "widgets/opening.h"

#include "editor/words.h"
#include "formats/file.h"
#include "import/source.h"
#include "widgets/card.h"
#include "widgets/dialogs.h"
#include "widgets/recent.h"

enum { MOST_NOTES = 200, MOST_PICTURES = 200 };

typedef struct {
  GtkWindow *parent, *sheet; /* the sheet owns the choice, and goes with its parent */
  TrmShowDocument *show;
  char *path, *checksum;
  TrmSource source;
} Choice;

static void show_notes(GtkWindow *parent, GStrv notes) {
  GtkWidget *list =
      g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, "valign", GTK_ALIGN_START, NULL);
  GtkWidget *page = adw_preferences_group_new();
  int count = (int)g_strv_length(notes);
  g_object_set(page, "description",
               _("The rest of the sketch is open. This list is also kept in the file when you save it."),
               "margin-start", 18, "margin-end", 18, "margin-top", 12, "margin-bottom", 18, NULL);
  gtk_widget_add_css_class(list, "boxed-list");
  for (int i = 0; i < MIN(count, MOST_NOTES + 1); i++) {
    g_autofree char *more = g_strdup_printf(_("and %d more"), count - i);
    gtk_list_box_append(GTK_LIST_BOX(list),
                        g_object_new(GTK_TYPE_LABEL, "label", i < MOST_NOTES ? notes[i] : more, "xalign", 0.0, "wrap",
                                     TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "margin-start", 12, "margin-end", 12,
                                     "margin-top", 9, "margin-bottom", 9, NULL));
  }
  adw_preferences_group_add(ADW_PREFERENCES_GROUP(page), list);
  trm_present_sheet(parent, _("What Did Not Carry Over"), page, 560, MIN(150 + 52 * count, 560));
}

static void open_one(const Choice *choice, TrmOpened *opened) {
  g_autoptr(GError) error = NULL;
  g_autoptr(TrmDocument) document =
      trm_document_new_from(g_steal_pointer(&opened->sketch), choice->path, choice->checksum, &error);
  if (!document) {
    trm_complain(choice->parent, _("Could Not Open the Sketch"), error->message);
    return;
  }
  GtkWindow *window = choice->show(choice->parent, document);
  trm_recent_add(choice->path);
  if (*opened->notes)
    show_notes(window, opened->notes);
}

static void free_choice(void *data) {
  Choice *choice = data;
  trm_source_clear(&choice->source);
  g_free(choice->path);
  g_free(choice->checksum);
  g_free(choice);
}

static void on_card(Choice *choice, GtkFlowBoxChild *card) {
  g_autoptr(GtkWindow) sheet = g_object_ref(choice->sheet);
  TrmOpened *opened = &choice->source.at[gtk_flow_box_child_get_index(card)];
  gtk_window_destroy(sheet);
  if (opened->sketch)
    open_one(choice, opened);
}

static void present_choice(Choice *choice) {
  GtkWidget *cards =
      g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE, "homogeneous", TRUE, "valign",
                   GTK_ALIGN_START, "margin-start", 12, "margin-end", 12, "margin-top", 12, "margin-bottom", 12, NULL);
  g_autofree char *name = g_filename_display_basename(choice->path),
                  *title = g_strdup_printf(_("Sketches in “%s”"), name);
  int count = choice->source.n, columns = MIN(count, 4);
  for (int i = 0; i < count; i++) {
    const TrmOpened *opened = &choice->source.at[i];
    const char *label = opened->sketch->title;
    g_autofree char *caption = label && !g_str_equal(label, opened->name)
                                   ? g_strdup_printf("%s (%s)", label, opened->name)
                                   : g_strdup(opened->name);
    gtk_flow_box_append(GTK_FLOW_BOX(cards),
                        trm_card_new(i < MOST_PICTURES ? trm_sketch_copy(opened->sketch) : NULL, caption, NULL, NULL));
  }
  g_signal_connect_swapped(cards, "child-activated", G_CALLBACK(on_card), choice);
  choice->sheet =
      trm_present_sheet(choice->parent, title, cards, 30 + 180 * columns, 80 + 148 * MIN((count + 3) / 4, 3));
  g_object_set_data_full(G_OBJECT(choice->sheet), "choice", choice, free_choice);
  gtk_widget_grab_focus(gtk_widget_get_first_child(cards));
}

void trm_open_file(GtkWindow *parent, const char *path, TrmShowDocument *show) {
  g_autoptr(GError) error = NULL;
  Choice *choice = g_new(Choice, 1);
  *choice = (Choice){parent, .show = show, .path = g_strdup(path), .checksum = trm_file_dup_checksum(path)};
  if (!trm_source_read(&choice->source, path, &error))
    trm_complain(parent, _("Could Not Open the Sketch"), error->message);
  else if (choice->source.n == 1)
    open_one(choice, choice->source.at);
  else
    present_choice(g_steal_pointer(&choice));
  if (choice)
    free_choice(choice);
}
