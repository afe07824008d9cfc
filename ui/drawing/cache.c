#include "drawing/cache.h"

#include "drawing/paint.h"

struct TrmDrawingCache {
  TrmDrawingState state;  /* that `current` shows */
  TrmDrawing *current;    /* NULL before the first frame */
  TrmDrawing *remembered; /* the last one before it that was solved and had labels; may be NULL */
  TrmTypesetter *typesetter;
};

TrmDrawingCache *trm_drawing_cache_new(void) {
  return g_new0(TrmDrawingCache, 1);
}

void trm_drawing_cache_free(TrmDrawingCache *cache) {
  if (!cache)
    return;
  trm_drawing_free(cache->current);
  trm_drawing_free(cache->remembered);
  trm_typesetter_free(cache->typesetter);
  g_free(cache);
}

static bool has_labels(const TrmDrawing *drawing) {
  return drawing && drawing->content > TRM_CONTENT_GEOMETRY;
}

static bool is_out_of_date(const TrmDrawingCache *cache, const TrmDrawingState *state) {
  const TrmDrawingState *old = &cache->state;
  if (!cache->current || state->revision != old->revision || state->is_solved != old->is_solved ||
      state->decimals != old->decimals)
    return true;
  return !state->is_moving && (old->is_moving || state->figure.configuration != old->figure.configuration ||
                               state->figure.measures != old->figure.measures);
}

TrmDrawing *trm_drawing_cache_get(TrmDrawingCache *cache, const TrmDrawingState *state, const TrmView *view) {
  if (is_out_of_date(cache, state)) {
    if (has_labels(cache->current) && cache->state.is_solved) {
      trm_drawing_free(cache->remembered);
      cache->remembered = g_steal_pointer(&cache->current);
    }
    trm_drawing_free(cache->current);
    cache->current = trm_drawing_new(&state->figure, &(TrmLayoutOptions){TRM_CONTENT_GEOMETRY}, NULL, NULL);
  } else if (state->is_moving) {
    trm_drawing_follow(cache->current, &state->figure);
  }
  cache->state = *state;
  if (view && !has_labels(cache->current) && !trm_drawing_is_dense_in(cache->current, view)) {
    TrmLayoutOptions options = {TRM_CONTENT_GLYPHS, &state->decimals, .previous = cache->remembered,
                                .preferred_unit = 1 / view->scale};
    trm_drawing_annotate(cache->current, &state->figure, &options, NULL);
  }
  return cache->current;
}

const TrmDrawing *trm_drawing_cache_peek(TrmDrawingCache *cache, const TrmDrawingState *state) {
  return is_out_of_date(cache, state) ? trm_drawing_cache_get(cache, state, NULL) : cache->current;
}

static TrmLayoutOptions options_to_match(const TrmDrawingCache *cache, TrmContent content) {
  bool is_shown = has_labels(cache->current);
  return (TrmLayoutOptions){content, &cache->state.decimals, .previous = is_shown ? cache->current : cache->remembered,
                            .keeps_places = is_shown};
}

TrmDrawing *trm_drawing_cache_preview(const TrmDrawingCache *cache, const TrmFigure *draft, const TrmView *view) {
  TrmDrawing *drawing = trm_drawing_new(draft, &(TrmLayoutOptions){TRM_CONTENT_GEOMETRY}, NULL, NULL);
  TrmLayoutOptions options = options_to_match(cache, TRM_CONTENT_GLYPHS);
  TrmRect within = trm_view_rect(view, MAX(view->width, view->height) / 2);
  options.preferred_unit = 1 / view->scale;
  options.within = &within;
  if (!trm_drawing_is_dense_in(drawing, view))
    trm_drawing_annotate(drawing, draft, &options, NULL);
  return drawing;
}

TrmDrawing *trm_drawing_cache_copy(const TrmDrawingCache *cache, TrmContent content) {
  TrmLayoutOptions options = options_to_match(cache, content);
  return trm_drawing_new(&cache->state.figure, content == TRM_CONTENT_OUTLINE ? &(TrmLayoutOptions){content} : &options,
                         NULL, NULL);
}

TrmTypesetter *trm_drawing_cache_typesetter(TrmDrawingCache *cache) {
  if (!cache->typesetter)
    cache->typesetter = trm_typesetter_new(TRM_LABEL_TEXT_SIZE);
  return cache->typesetter;
}
