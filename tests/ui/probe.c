/* The window's program, with a channel through which a test asks what is on the screen. It changes nothing: input
 * comes from the X server, as a person's does. Each line on standard input gets one line of JSON:
 *
 *   look            every mapped widget, with its name, text and place, and the properties of each editor
 *   text XID        the sketch in that window, as a save would write it
 *   label XID ID    the pixel of the canvas at which the label of that item is
 *
 * The answer comes when all earlier input has been handled and drawn. */
#include "formats/trammel.h"
#include "widgets/application.h"
#include "widgets/window.h"

#include <gdk/x11/gdkx.h>
#include <json-glib/json-glib.h>

/* Just below input, so that the queue of events is empty whenever the probe runs. */
enum { AFTER_INPUT = GDK_PRIORITY_EVENTS + 1, POLL_MILLISECONDS = 2 };

static int workspaces_alive;

static void put_string(JsonObject *node, const char *key, const char *text) {
  if (text && *text)
    json_object_set_string_member(node, key, text);
}

static void put_numbers(JsonObject *node, const char *key, const double *numbers, int count) {
  JsonArray *array = json_array_new();
  for (int i = 0; i < count; i++)
    json_array_add_double_element(array, numbers[i]);
  json_object_set_array_member(node, key, array);
}

static void put_properties(JsonObject *node, void *object) {
  guint count = 0;
  g_autofree GParamSpec **properties = g_object_class_list_properties(G_OBJECT_GET_CLASS(object), &count);
  for (guint i = 0; i < count; i++) {
    g_auto(GValue) value = G_VALUE_INIT;
    g_object_get_property(object, properties[i]->name, &value);
    if (G_VALUE_HOLDS_STRING(&value))
      json_object_set_string_member(node, properties[i]->name, g_value_get_string(&value));
    else if (G_VALUE_HOLDS_BOOLEAN(&value))
      json_object_set_boolean_member(node, properties[i]->name, g_value_get_boolean(&value));
    else if (G_VALUE_HOLDS_DOUBLE(&value))
      json_object_set_double_member(node, properties[i]->name, g_value_get_double(&value));
    else if (G_VALUE_HOLDS_INT(&value))
      json_object_set_int_member(node, properties[i]->name, g_value_get_int(&value));
  }
}

static void put_state(JsonObject *node, TrmWorkspace *workspace) {
  TrmEditor *editor = trm_workspace_get_editor(workspace);
  const TrmView *view = trm_editor_get_view(editor);
  JsonObject *state = json_object_new();
  put_properties(state, workspace);
  put_properties(state, editor);
  put_properties(state, trm_editor_get_document(editor));
  put_numbers(state, "view", (double[]){view->centre.x, view->centre.y, view->scale}, 3);
  json_object_set_object_member(node, "state", state);
}

/* GTK has no getter for the accessible name, but tells it when it is not the expected one. */
static char *dup_accessible_name(GtkWidget *widget) {
  return gtk_test_accessible_has_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL)
             ? gtk_test_accessible_check_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, "\n")
             : NULL;
}

static guint64 xid_of(GtkWidget *widget) {
  return gdk_x11_surface_get_xid(gtk_native_get_surface(gtk_widget_get_native(widget)));
}

static void put_place(JsonObject *node, GtkWidget *widget) {
  GtkNative *native = gtk_widget_get_native(widget);
  graphene_rect_t box = {0};
  double x = 0, y = 0;
  gtk_native_get_surface_transform(native, &x, &y);
  if (gtk_widget_compute_bounds(widget, GTK_WIDGET(native), &box))
    put_numbers(node, "box", (double[]){box.origin.x + x, box.origin.y + y, box.size.width, box.size.height}, 4);
  json_object_set_int_member(node, "xid", (gint64)xid_of(widget));
}

static JsonObject *describe(GtkWidget *widget) {
  JsonObject *node = json_object_new();
  JsonArray *children = json_array_new();
  g_autofree char *name = dup_accessible_name(widget);
  g_auto(GStrv) classes = gtk_widget_get_css_classes(widget);
  g_autofree char *style = g_strjoinv(" ", classes);
  put_string(node, "type", G_OBJECT_TYPE_NAME(widget));
  put_string(node, "id", gtk_buildable_get_buildable_id(GTK_BUILDABLE(widget)));
  put_string(node, "name", name);
  put_string(node, "style", style);
  put_string(node, "text",
             GTK_IS_LABEL(widget)      ? gtk_label_get_text(GTK_LABEL(widget))
             : GTK_IS_EDITABLE(widget) ? gtk_editable_get_text(GTK_EDITABLE(widget))
             : GTK_IS_WINDOW(widget)   ? gtk_window_get_title(GTK_WINDOW(widget))
                                       : NULL);
  put_place(node, widget);
  json_object_set_boolean_member(node, "sensitive", gtk_widget_is_sensitive(widget));
  json_object_set_boolean_member(
      node, "focused", GTK_IS_WINDOW(widget) ? gtk_window_is_active(GTK_WINDOW(widget)) : gtk_widget_is_focus(widget));
  if (GTK_IS_WINDOW(widget))
    json_object_set_boolean_member(node, "modal", gtk_window_get_modal(GTK_WINDOW(widget)));
  if (TRM_IS_WINDOW(widget))
    put_state(node, trm_window_get_workspace(TRM_WINDOW(widget)));
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child; child = gtk_widget_get_next_sibling(child))
    if (gtk_widget_get_mapped(child))
      json_array_add_object_element(children, describe(child));
  json_object_set_array_member(node, "children", children);
  return node;
}

/* The oldest first. */
static GPtrArray *list_windows(void) {
  GListModel *all = gtk_window_get_toplevels();
  GPtrArray *mapped = g_ptr_array_new_with_free_func(g_object_unref);
  for (guint i = 0; i < g_list_model_get_n_items(all); i++) {
    g_autoptr(GtkWidget) window = g_list_model_get_item(all, i);
    if (gtk_widget_get_mapped(window))
      g_ptr_array_add(mapped, g_steal_pointer(&window));
  }
  return mapped;
}

static void answer_about_editor(JsonObject *answer, TrmEditor *editor, GStrv words) {
  const TrmSketch *sketch = trm_document_sketch(trm_editor_get_document(editor));
  TrmVec pixel;
  if (g_str_equal(words[0], "text")) {
    g_autofree char *text = trm_sketch_to_text(sketch);
    put_string(answer, "text", text);
  } else if (trm_editor_find_label(editor, trm_sketch_find(sketch, words[2]), &pixel)) {
    put_numbers(answer, "pixel", (double[]){pixel.x, pixel.y}, 2);
  }
}

static void answer(GStrv words) {
  g_autoptr(GPtrArray) windows = list_windows();
  g_autoptr(JsonObject) reply = json_object_new();
  JsonArray *described = json_array_new();
  for (guint i = 0; i < windows->len; i++) {
    GtkWidget *window = windows->pdata[i];
    if (!words[1])
      json_array_add_object_element(described, describe(window));
    else if (xid_of(window) == g_ascii_strtoull(words[1], NULL, 10))
      answer_about_editor(reply, trm_workspace_get_editor(trm_window_get_workspace(TRM_WINDOW(window))), words);
  }
  json_object_set_array_member(reply, "windows", described);
  json_object_set_int_member(reply, "workspaces", workspaces_alive);
  g_autoptr(JsonNode) root = json_node_init_object(json_node_alloc(), reply);
  g_autofree char *line = json_to_string(root, FALSE);
  puts(line);
  fflush(stdout);
}

typedef struct {
  GStrv words;
  GdkFrameClock *clock; /* of the newest window; NULL until the input has been handled */
  gint64 frame;
} Query;

/* Pointer motion waits for the next frame, and so do layout and the places of labels. */
static gboolean answer_when_drawn(void *data) {
  Query *query = data;
  g_autoptr(GPtrArray) windows = list_windows();
  GdkFrameClock *clock = windows->len ? gtk_widget_get_frame_clock(windows->pdata[windows->len - 1]) : NULL;
  if (g_set_object(&query->clock, clock) && clock)
    query->frame = gdk_frame_clock_get_frame_counter(clock);
  if (clock && gdk_frame_clock_get_frame_counter(clock) == query->frame) {
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    return G_SOURCE_CONTINUE;
  }
  answer(query->words);
  g_strfreev(query->words);
  g_clear_object(&query->clock);
  g_free(query);
  return G_SOURCE_REMOVE;
}

static gboolean on_line(GIOChannel *channel, GIOCondition condition, void *unused) {
  g_autofree char *line = NULL;
  /* The test has gone, and nobody else would end this program. */
  if (g_io_channel_read_line(channel, &line, NULL, NULL, NULL) != G_IO_STATUS_NORMAL)
    _exit(0);
  Query *query = g_new0(Query, 1);
  query->words = g_strsplit(g_strstrip(line), " ", 3);
  gdk_display_sync(gdk_display_get_default());
  g_timeout_add_full(AFTER_INPUT, POLL_MILLISECONDS, answer_when_drawn, query, NULL);
  return G_SOURCE_CONTINUE;
}

static void count_freed(void *unused, GObject *workspace) {
  workspaces_alive--;
}

static void count_workspace(GObject *window) {
  workspaces_alive++;
  g_object_weak_ref(G_OBJECT(trm_window_get_workspace(TRM_WINDOW(window))), count_freed, NULL);
}

static void on_window_added(GtkApplication *application, GtkWindow *window) {
  if (TRM_IS_WINDOW(window))
    g_signal_connect(window, "realize", G_CALLBACK(count_workspace), NULL);
}

/* GTK 4.8 may miscount the presses on a menu that is clicked at as it opens. It only warns, but warnings are fatal
 * here. */
static GLogWriterOutput write_log(GLogLevelFlags level, const GLogField *fields, gsize n_fields, void *unused) {
  for (gsize i = 0; i < n_fields; i++)
    if (g_str_equal(fields[i].key, "MESSAGE") && fields[i].length < 0 &&
        g_str_has_prefix(fields[i].value, "Broken accounting of active state") &&
        g_str_has_suffix(fields[i].value, "(GtkPopoverMenu)"))
      return G_LOG_WRITER_HANDLED;
  return g_log_writer_default(level, fields, n_fields, NULL);
}

int main(int argc, char **argv) {
  g_log_set_writer_func(write_log, NULL, NULL);
  g_autoptr(GtkApplication) application = trm_application_new();
  g_autoptr(GIOChannel) input = g_io_channel_unix_new(STDIN_FILENO);
  g_io_add_watch(input, G_IO_IN | G_IO_HUP, on_line, NULL);
  g_signal_connect(application, "window-added", G_CALLBACK(on_window_added), NULL);
  return g_application_run(G_APPLICATION(application), argc, argv);
}
