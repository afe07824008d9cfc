#include "editor/predicates/places.h"

/* More places could not be told apart by eye, and a later answer is no longer being waited for. */
enum { MOST_PLACES = 512, PATIENCE_SECONDS = 2 };
/* Of the figure's size. Places that are closer are the same but for rounding. */
#define SAME_PLACE 1e-7

typedef struct {
  TrmPointPlaces *found;
  const TrmContext *context;
} Survey;

TrmPointPlaces *trm_point_places_new(TrmSketch *sketch, int point) {
  /* The predicate that is about to be replaced must not hide the places that it rules out. */
  TRM_EACH (item, &sketch->items)
    if (trm_kind_is(item->kind, "near") && item->of[0] == point)
      item->required = false;
  return g_memdup2(&(TrmPointPlaces){point, .sketch = sketch}, sizeof(TrmPointPlaces));
}

const TrmPointPlace *trm_point_places_nearest(const TrmPointPlaces *self, TrmVec place, double radius,
                                              const TrmPointPlace *except) {
  const TrmPointPlace *nearest = NULL;
  TRM_EACH (each, &self->places)
    if (each != except && trm_vec_distance(each->place, place) <= radius) {
      nearest = each;
      radius = trm_vec_distance(each->place, place);
    }
  return nearest;
}

static bool count_place(const TrmSolution *solution, void *data) {
  Survey *survey = data;
  TrmPointPlaces *found = survey->found;
  TrmFigure figure = trm_context_figure_of(survey->context, solution);
  TrmVec place = trm_figure_point(&figure, found->point);
  const TrmPointPlace *known = trm_point_places_nearest(found, place, SAME_PLACE * trm_figure_size(&figure), NULL);
  if (known)
    found->places.at[known - found->places.at].count++;
  else
    trm_push(&found->places, (TrmPointPlace){place, 1});
  return found->places.n < MOST_PLACES;
}

void trm_point_places_find(TrmPointPlaces *self, const TrmControl *control) {
  TrmControl patience = trm_control_within(control, PATIENCE_SECONDS);
  g_autoptr(TrmContext) context = trm_context_new(g_steal_pointer(&self->sketch), NULL, &patience, NULL);
  if (!context)
    return;
  TrmEnumeration listing = {.found = count_place, .data = &(Survey){self, context}};
  self->is_complete = trm_context_list(context, &listing, &patience).complete && self->places.n < MOST_PLACES &&
                      !trm_context_freedom(context);
}

void trm_point_places_free(TrmPointPlaces *self) {
  if (!self)
    return;
  trm_sketch_free(self->sketch);
  trm_list_clear(&self->places);
  g_free(self);
}
