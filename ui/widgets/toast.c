#include "widgets/toast.h"

#include "widgets/binding.h"

#include <glib/gi18n-lib.h>

enum { SECONDS_TO_READ = 5, SECONDS_TO_ACT = 12 };

struct _TrmToast {
  AdwBin parent;
  GtkWidget *revealer, *label, *button;
  guint timer;
};

G_DEFINE_FINAL_TYPE(TrmToast, trm_toast, ADW_TYPE_BIN)

void trm_toast_dismiss(TrmToast *self) {
  g_clear_handle_id(&self->timer, g_source_remove);
  gtk_revealer_set_reveal_child(GTK_REVEALER(self->revealer), FALSE);
  gtk_widget_set_can_target(GTK_WIDGET(self), FALSE);
}

static gboolean expire(void *self) {
  trm_toast_dismiss(self);
  return G_SOURCE_REMOVE;
}

void trm_toast_show(TrmToast *self, const char *message, const char *button, const char *action) {
  g_clear_handle_id(&self->timer, g_source_remove);
  self->timer = g_timeout_add_seconds(action ? SECONDS_TO_ACT : SECONDS_TO_READ, expire, self);
  gtk_label_set_text(GTK_LABEL(self->label), message);
  g_object_set(self->button, "label", action ? button : "", "action-name", action, "visible", action != NULL, NULL);
  gtk_revealer_set_reveal_child(GTK_REVEALER(self->revealer), TRUE);
  gtk_widget_set_can_target(GTK_WIDGET(self), TRUE);
}

static void trm_toast_dispose(GObject *object) {
  g_clear_handle_id(&TRM_TOAST(object)->timer, g_source_remove);
  G_OBJECT_CLASS(trm_toast_parent_class)->dispose(object);
}

static void trm_toast_class_init(TrmToastClass *class) {
  G_OBJECT_CLASS(class)->dispose = trm_toast_dispose;
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_ALERT);
}

static GtkWidget *new_button(TrmToast *self) {
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "focus-on-click", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
  g_signal_connect_object(button, "clicked", G_CALLBACK(trm_toast_dismiss), self, G_CONNECT_SWAPPED);
  return button;
}

static void trm_toast_init(TrmToast *self) {
  GtkWidget *close = trm_widget_describe(trm_styled(trm_styled(new_button(self), "flat"), "circular"), _("Dismiss"));
  gtk_button_set_icon_name(GTK_BUTTON(close), "window-close-symbolic");
  self->button = new_button(self);
  self->label = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "lines", 3, "ellipsize",
                             PANGO_ELLIPSIZE_END, "xalign", 0.0, "hexpand", TRUE, "max-width-chars", 64, NULL);
  GtkWidget *box =
      trm_box(GTK_ORIENTATION_HORIZONTAL, 6, trm_styled(self->label, "heading"), self->button, close, NULL);
  self->revealer = g_object_new(GTK_TYPE_REVEALER, "transition-type", GTK_REVEALER_TRANSITION_TYPE_CROSSFADE, "child",
                                trm_styled(trm_styled(box, "osd"), "message"), NULL);
  g_object_set(self, "child", self->revealer, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_END, "can-target", FALSE,
               NULL);
}
