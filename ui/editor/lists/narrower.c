#include "editor/lists/narrower.h"

#include "editor/rings.h"
#include "editor/words.h"

enum { MOST_RINGS = 64, MOST_BUTTONS = 16, FIT_MARGIN = 90, PLACE_DIGITS = 4, LONGEST_NAME = 6 };

struct _TrmNarrower {
  GObject parent;
  TrmWorkspace *workspace;
  TrmPins pins;
  GPtrArray *pinned; /* the id of each pin's point, which outlasts its index */
  TrmRowList *places, *steps;
  TrmBackground *seeking;
  TrmJoint *joint;
  int wanted;  /* the selected point, or TRM_NONE */
  int hovered; /* in the list of places */
  int state;
  bool is_active, has_moved_view;
};

G_DEFINE_FINAL_TYPE(TrmNarrower, trm_narrower, G_TYPE_OBJECT)

static TrmEditor *editor_of(const TrmNarrower *self) {
  return trm_workspace_get_editor(self->workspace);
}

static TrmDocument *document_of(const TrmNarrower *self) {
  return trm_workspace_get_document(self->workspace);
}

static const char *name_of(const TrmNarrower *self, int point) {
  return trm_item(trm_document_sketch(document_of(self)), point)->id;
}

typedef struct {
  TrmContext *context;
  TrmPins pins;
  int point;
  TrmCount count;
  TrmJoint *joint;
} Search;

static void search_places(void *data, const TrmControl *control) {
  Search *search = data;
  g_autoptr(TrmCensus) census = trm_census_new(search->context, &search->pins, control);
  search->count = trm_census_count(census);
  search->joint =
      search->point == TRM_NONE ? trm_census_offer(census) : trm_census_joint(census, search->point, MOST_RINGS);
  if (search->joint)
    trm_census_find_best(census, search->joint);
}

static void free_search(void *data) {
  g_autofree Search *search = data;
  trm_joint_free(search->joint);
  trm_pins_clear(&search->pins);
  trm_context_unref(search->context);
}

static char *dup_prompt(const TrmNarrower *self) {
  const TrmJoint *joint = self->joint;
  if (!joint)
    return self->wanted == TRM_NONE
               ? g_strdup(_("No joint was found with a few places to choose from"))
               : g_strdup_printf(_("%s has too many places to show. Press Escape, and start with another joint"),
                                 name_of(self, self->wanted));
  if (joint->places.n == 1 && joint->is_complete)
    return g_strdup_printf(_("%s has only this place. Select another joint"), name_of(self, joint->point));
  return g_strdup_printf(joint->is_complete ? _("Where is %s? Each ring counts its solutions")
                                            : _("Where is %s? It may have other places than these"),
                         name_of(self, joint->point));
}

static void set_joint(TrmNarrower *self, TrmJoint *joint) {
  trm_joint_free(self->joint);
  self->joint = joint;
  self->hovered = TRM_NONE;
  trm_row_list_update(self->places);
}

static void show_places(void *data, void *owner) {
  TrmNarrower *self = owner;
  Search *search = data;
  bool is_over = !search->joint && search->count.most <= 1;
  set_joint(self, g_steal_pointer(&search->joint));
  free_search(search);
  if (is_over) {
    trm_narrower_set_active(self, false);
    return;
  }
  TrmView view = *trm_editor_get_view(editor_of(self));
  TrmFigure present = trm_document_figure(document_of(self));
  self->has_moved_view |= self->joint && trm_rings_frame(self->joint, &present, &view);
  trm_editor_set_view(editor_of(self), view);
  g_autofree char *prompt = dup_prompt(self);
  trm_publish(self, "prompt", prompt, NULL);
}

static int selected_point(const TrmNarrower *self) {
  return trm_editor_has_selected(editor_of(self), TRM_POINTS) ? trm_editor_selected_item(editor_of(self)) : TRM_NONE;
}

static void seek(TrmNarrower *self) {
  static const TrmBackgroundCalls calls = {search_places, show_places, free_search};
  trm_background_abandon(&self->seeking);
  set_joint(self, NULL);
  trm_publish(self, "prompt", self->is_active ? _("Counting…") : "", NULL);
  if (!self->is_active || !trm_document_solution(document_of(self)))
    return;
  trm_editor_refresh(editor_of(self));
  self->wanted = selected_point(self);
  Search search = {trm_context_ref(trm_document_context(document_of(self))), .point = self->wanted};
  trm_list_copy(&search.pins, &self->pins);
  trm_background_start(&self->seeking, &calls, g_memdup2(&search, sizeof search), self);
}

static void remove_pin(TrmNarrower *self, int position) {
  memmove(&self->pins.at[position], &self->pins.at[position + 1], (--self->pins.n - position) * sizeof(TrmPin));
  g_ptr_array_remove_index(self->pinned, position);
}

static void drop_unmet_pins(TrmNarrower *self) {
  const TrmSketch *sketch = trm_document_sketch(document_of(self));
  TrmFigure present = trm_document_figure(document_of(self));
  for (int i = self->pins.n - 1; i >= 0; i--) {
    int point = self->pins.at[i].point = trm_sketch_find(sketch, self->pinned->pdata[i]);
    if (!trm_document_solution(document_of(self)) || point == TRM_NONE ||
        !trm_kind_is_point(trm_item(sketch, point)->kind) || !trm_figure_meets_pin(&present, &self->pins.at[i]))
      remove_pin(self, i);
  }
}

static void follow_state(TrmNarrower *self) {
  if (trm_document_context(document_of(self)))
    drop_unmet_pins(self);
  if (trm_document_context(document_of(self)) && !trm_document_solution(document_of(self)))
    trm_narrower_set_active(self, false);
  trm_row_list_update(self->steps);
  seek(self);
  trm_publish(self, "state", ++self->state, NULL);
}

static void follow_selection(TrmNarrower *self) {
  if (self->is_active && trm_document_solution(document_of(self)) && selected_point(self) != self->wanted)
    seek(self);
}

static void choose(TrmNarrower *self, int position) {
  TrmDocument *document = document_of(self);
  const TrmJointPlace *place = &self->joint->places.at[position];
  TrmFigure present = trm_document_figure(document);
  if (!place->best) {
    trm_editor_tell(editor_of(self), _("No solution was found there in time"));
    return;
  }
  trm_editor_select(editor_of(self), TRM_NONE);
  if (self->joint->places.n > 1 || !self->joint->is_complete) {
    trm_push(&self->pins, place->pin);
    g_ptr_array_add(self->pinned, g_strdup(name_of(self, place->pin.point)));
  }
  if (trm_figure_meets_pin(&present, &place->pin) ||
      !trm_editor_commit(editor_of(self),
                         trm_document_draft_at(document, place->best->configuration, place->best->optimal), NULL))
    follow_state(self);
}

static void draw(void *owner, cairo_t *cr, const TrmPalette *palette) {
  TrmNarrower *self = owner;
  const TrmView *view = trm_editor_get_view(editor_of(self));
  TrmFigure present = trm_document_figure(document_of(self));
  int hovered = self->joint && self->hovered == TRM_NONE && trm_editor_has_pointer(editor_of(self))
                    ? trm_rings_find(self->joint, view, trm_editor_get_pointer(editor_of(self)))
                    : self->hovered;
  trm_rings_draw(self->joint, hovered, &self->pins, &present, cr, view, palette);
}

static bool press(void *owner, TrmVec pixel) {
  TrmNarrower *self = owner;
  int position = self->joint ? trm_rings_find(self->joint, trm_editor_get_view(editor_of(self)), pixel) : TRM_NONE;
  if (position != TRM_NONE)
    choose(self, position);
  return position != TRM_NONE;
}

static void escape(void *self) {
  trm_narrower_set_active(self, false);
}

static const TrmLayer layer = {
    N_("Click a ring to keep the solutions that have the joint there, or select another joint"), draw, press, escape};

static void use_selection_tool(TrmEditor *editor, const TrmRequest *request) {
  if (!trm_editor_is_selecting(editor))
    trm_editor_set_tool(editor, "select");
}

void trm_narrower_set_active(TrmNarrower *self, bool is_active) {
  if (self->is_active == is_active)
    return;
  self->is_active = is_active;
  if (is_active)
    trm_workspace_request(self->workspace, (TrmRequest){use_selection_tool});
  if (self->has_moved_view)
    trm_editor_fit(editor_of(self), FIT_MARGIN);
  self->has_moved_view = false;
  trm_editor_set_layer(editor_of(self), is_active ? &layer : NULL, self);
  trm_publish(self, "active", is_active, NULL);
  seek(self);
}

static char *dup_place(const TrmPin *pin) {
  TrmVec place = pin->place;
  return g_strdup_printf("(%s, %s)", trm_digits_rounded(fabs(place.x) < pin->radius ? 0 : place.x, PLACE_DIGITS).text,
                         trm_digits_rounded(fabs(place.y) < pin->radius ? 0 : place.y, PLACE_DIGITS).text);
}

static bool list_places(void *source, TrmInts *keys) {
  TrmNarrower *self = source;
  for (int i = 0; self->joint && self->joint->places.n <= MOST_BUTTONS && i < self->joint->places.n; i++)
    trm_push(keys, i);
  return true;
}

static void fill_place(void *source, TrmRow *row, int position) {
  TrmNarrower *self = source;
  const TrmJointPlace *place = &self->joint->places.at[position];
  g_autofree char *label = trm_count_abbreviate(place->count), *count = trm_count_describe(place->count),
                  *where = dup_place(&place->pin);
  g_autofree char *help = g_strdup_printf(_("%s with %s at %s"), count, name_of(self, place->pin.point), where);
  trm_publish(row, "label", label, "help", help, NULL);
}

static void hover_place(void *source, int position) {
  TrmNarrower *self = source;
  self->hovered = position;
  if (self->is_active)
    trm_editor_set_layer(editor_of(self), &layer, self);
}

/* The request's number is the state that it was made in. */
static void choose_requested(TrmEditor *editor, const TrmRequest *request) {
  TrmNarrower *self = request->object;
  if (self->state == request->number && self->joint && request->code < self->joint->places.n)
    choose(self, request->code);
}

static void activate_place(void *source, int position) {
  TrmNarrower *self = source;
  trm_workspace_request(self->workspace,
                        (TrmRequest){choose_requested, .object = self, .number = self->state, .code = position});
}

static bool list_steps(void *source, TrmInts *keys) {
  for (int i = 0; i < TRM_NARROWER(source)->pins.n; i++)
    trm_push(keys, i);
  return true;
}

static void fill_step(void *source, TrmRow *row, int position) {
  TrmNarrower *self = source;
  const char *name = self->pinned->pdata[position];
  glong shown = MIN(g_utf8_strlen(name, -1), LONGEST_NAME);
  g_autofree char *where = dup_place(&self->pins.at[position]),
                  *label = g_strdup_printf("%.*s ✕", (int)(g_utf8_offset_to_pointer(name, shown) - name), name);
  g_autofree char *help = g_strdup_printf(_("Undo keeping %s at %s"), name, where);
  trm_publish(row, "label", label, "help", help, NULL);
}

static void hover_step(void *source, int position) {
  TrmNarrower *self = source;
  bool shows = position != TRM_NONE && trm_document_solution(document_of(self));
  trm_editor_hover(editor_of(self), shows ? self->pins.at[position].point : TRM_NONE);
}

static void activate_step(void *self, int position) {
  remove_pin(self, position);
  follow_state(self);
}

const TrmPins *trm_narrower_get_pins(TrmNarrower *self) {
  return &self->pins;
}

const TrmJoint *trm_narrower_get_joint(TrmNarrower *self) {
  return self->joint;
}

TrmRowList *trm_narrower_get_places(TrmNarrower *self) {
  return self->places;
}

TrmRowList *trm_narrower_get_steps(TrmNarrower *self) {
  return self->steps;
}

TrmNarrower *trm_narrower_new(TrmWorkspace *workspace) {
  static const TrmProperty properties[] = {{"label", G_TYPE_STRING}, {"help", G_TYPE_STRING}, {0}};
  static const TrmRowKind place = {"TrmPlaceRow", properties, list_places, fill_place, hover_place, activate_place},
                          step = {"TrmPinRow", properties, list_steps, fill_step, hover_step, activate_step};
  TrmNarrower *self = g_object_new(TRM_TYPE_NARROWER, NULL);
  self->workspace = g_object_ref(workspace);
  self->places = trm_row_list_new(&place, self);
  self->steps = trm_row_list_new(&step, self);
  trm_follow(document_of(self), "revision solved", G_CALLBACK(follow_state), self);
  trm_follow(editor_of(self), "selection", G_CALLBACK(follow_selection), self);
  return self;
}

static void trm_narrower_finalize(GObject *object) {
  TrmNarrower *self = TRM_NARROWER(object);
  if (self->is_active)
    trm_editor_set_layer(editor_of(self), NULL, NULL);
  trm_background_abandon(&self->seeking);
  trm_joint_free(self->joint);
  trm_pins_clear(&self->pins);
  g_ptr_array_unref(self->pinned);
  g_object_unref(self->places);
  g_object_unref(self->steps);
  g_object_unref(self->workspace);
  G_OBJECT_CLASS(trm_narrower_parent_class)->finalize(object);
}

static void trm_narrower_class_init(TrmNarrowerClass *class) {
  static const TrmProperty properties[] = {
      {"active", G_TYPE_BOOLEAN}, {"prompt", G_TYPE_STRING}, {"state", G_TYPE_INT}, {0}};
  G_OBJECT_CLASS(class)->finalize = trm_narrower_finalize;
  trm_properties_install(class, properties);
}

static void trm_narrower_init(TrmNarrower *self) {
  self->pinned = g_ptr_array_new_with_free_func(g_free);
}
