#include "places.h"

enum { MOST_PLACES = 1024 };

static int find_point(const Job *job, const char *name, GError **error) {
  const TrmSketch *sketch = trm_context_sketch(job->context);
  int item = trm_sketch_require(sketch, name, error);
  if (item != TRM_NONE && trm_kind_is_point(trm_item(sketch, item)->kind))
    return item;
  if (item != TRM_NONE)
    trm_fail(error, "“%s” is not a point", name);
  trm_fail_at(error, job->shown_path, 0);
  return TRM_NONE;
}

static TrmJoint *find_joint(const Job *job, TrmCensus *census, int point, GError **error) {
  TrmJoint *joint = trm_census_joint(census, point, MOST_PLACES);
  if (!joint)
    trm_error_set(error, TRM_ERROR_STOPPED, TRM_CAUSE_NO_SOLUTION,
                  "%s: the places of %s are too many or too hard to find. Narrow down by another joint first; "
                  "--places offers one",
                  job->shown_path, job_name(job, point));
  return joint;
}

static bool read_place(const char *text, TrmVec *place) {
  g_auto(GStrv) parts = g_strsplit(text, ",", 3);
  TrmDecimal x, y;
  if (g_strv_length(parts) != 2 || !trm_decimal_parse(parts[0], &x, NULL) || !trm_decimal_parse(parts[1], &y, NULL))
    return false;
  *place = (TrmVec){x.value, y.value};
  return true;
}

bool places_add_pin(Job *job, const char *assignment, GError **error) {
  g_auto(GStrv) sides = g_strsplit(assignment, "=", 2);
  TrmVec wanted;
  if (g_strv_length(sides) != 2 || !read_place(sides[1], &wanted))
    return trm_fail(error, "--at takes POINT=X,Y, not “%s”", assignment);
  int point = find_point(job, g_strstrip(sides[0]), error);
  g_autoptr(TrmCensus) census = point == TRM_NONE ? NULL : trm_census_new(job->context, &job->pins, job->control);
  g_autoptr(TrmJoint) joint = census ? find_joint(job, census, point, error) : NULL;
  if (!joint)
    return false;
  const TrmPin *nearest = NULL;
  TRM_EACH (place, &joint->places)
    if (!nearest || trm_vec_distance(place->pin.place, wanted) < trm_vec_distance(nearest->place, wanted))
      nearest = &place->pin;
  if (nearest)
    trm_push(&job->pins, *nearest);
  else
    trm_context_explain_no_solution(job->context, &(TrmTally){.complete = trm_census_count(census).most == 0},
                                    job->control, error);
  return nearest;
}

/* A place is known to its radius, so smaller coordinates are noise. */
static TrmDigits coordinate(const TrmPin *pin, double value) {
  return trm_digits_rounded(fabs(value) < pin->radius / MOST_PLACES ? 0 : value, 9);
}

void places_write_pins(const Job *job, Json *json) {
  if (!job->pins.n)
    return;
  if (job->json)
    json_open(json, "at", '[');
  TRM_EACH (pin, &job->pins) {
    if (!job->json) {
      printf("With %s at (%s, %s)\n", job_name(job, pin->point), coordinate(pin, pin->place.x).text,
             coordinate(pin, pin->place.y).text);
      continue;
    }
    json_open(json, NULL, '{');
    json_string(json, "point", job_name(job, pin->point));
    json_pair(json, "place", pin->place.x, pin->place.y);
    json_close(json, '}');
  }
  if (job->json)
    json_close(json, ']');
}

static void write_count(Json *json, TrmCount count) {
  json_whole(json, "count", trm_count_is_exact(count) ? count.least : NAN);
  json_whole(json, "at_least", count.least);
  json_whole(json, "at_most", count.most);
}

static void write_json(const Job *job, TrmCount count, const TrmJoint *joint, ExitCode code) {
  Json json = {0};
  job_json_open(job, &json);
  json_string(&json, "status", code == EXIT_DONE ? "solved" : code == EXIT_NO ? "no-solution" : "incomplete");
  job_json_holds(job, &json);
  places_write_pins(job, &json);
  write_count(&json, count);
  json_bool(&json, "complete", count.is_decided);
  json_string(&json, "joint", joint ? job_name(job, joint->point) : NULL);
  json_open(&json, "places", '[');
  for (int i = 0; joint && i < joint->places.n; i++) {
    json_open(&json, NULL, '{');
    json_pair(&json, "place", joint->places.at[i].pin.place.x, joint->places.at[i].pin.place.y);
    write_count(&json, joint->places.at[i].count);
    json_close(&json, '}');
  }
  json_close(&json, ']');
  json_finish(&json);
}

static void print(const Job *job, TrmCount count, const TrmJoint *joint) {
  g_autofree char *total = trm_count_describe(count);
  job_print_holds(job);
  places_write_pins(job, NULL);
  printf("%s.\n", total);
  if (!joint) {
    if (count.most > 1)
      puts("No joint was found with a few places to choose from.");
    return;
  }
  printf("%s has %d place%s%s:\n", job_name(job, joint->point), joint->places.n, plural(joint->places.n),
         joint->is_complete ? "" : ", and may have others");
  TRM_EACH (place, &joint->places) {
    g_autofree char *there = trm_count_describe(place->count);
    printf("  --at %s=%s,%s  %s\n", job_name(job, joint->point), coordinate(&place->pin, place->pin.place.x).text,
           coordinate(&place->pin, place->pin.place.y).text, there);
  }
}

ExitCode places_report(Job *job, const char *name, GError **error) {
  int point = name ? find_point(job, name, error) : TRM_NONE;
  if (name && point == TRM_NONE)
    return EXIT_BAD_INPUT;
  g_autoptr(TrmCensus) census = trm_census_new(job->context, &job->pins, job->control);
  g_autoptr(TrmJoint) joint = name ? find_joint(job, census, point, error) : trm_census_offer(census);
  if (name && !joint)
    return EXIT_UNDECIDED;
  TrmCount count = trm_census_count(census);
  ExitCode code = count.most == 0                                      ? EXIT_NO
                  : count.is_decided && (!joint || joint->is_complete) ? EXIT_DONE
                                                                       : EXIT_UNDECIDED;
  progress_clear();
  if (job->json)
    write_json(job, count, joint, code);
  else
    print(job, count, joint);
  return code;
}
