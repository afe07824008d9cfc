/* cc example.c $(pkg-config --cflags --libs trammel) */
#include <stdio.h>
#include <trammel.h>

int main(void) {
  g_autoptr(GError) error = NULL;
  g_autoptr(TrammelSketch) sketch = trammel_sketch_new("mm");
  trammel_sketch_add_point(sketch, "A", 0, 0, true, NULL);
  trammel_sketch_add_point(sketch, "B", 50, 0, true, NULL);
  trammel_sketch_add_point(sketch, "C", 20, 20, false, NULL);
  const char *rest = "<rod id='a' of='A C' value='35'/> <rod id='b' of='B C' value='40' minus='1' plus='1'/>"
                     "<measure id='height' value='abs(y(C))' min='20'/>";
  if (!trammel_sketch_add(sketch, rest, &error) || !trammel_edit(sketch, "a", "3 cm", &error))
    return fprintf(stderr, "%s\n", error->message), 1;

  bool complete = false;
  double x = 0, y = 0, low = 0, high = 0;
  g_autoptr(GPtrArray) solutions = trammel_list_solutions(sketch, 0, &complete, NULL);
  printf("%u solutions%s\n", solutions->len, complete ? ", and no other" : "");
  for (guint i = 0; i < solutions->len; i++) {
    trammel_solution_get_point(solutions->pdata[i], "C", &x, &y);
    printf("C = (%g, %g)%s\n", x, y, trammel_solution_is_certified(solutions->pdata[i]) ? ", certified" : "");
  }

  trammel_pick(sketch, solutions->pdata[1], NULL);
  g_autoptr(TrammelTolerance) tolerance = trammel_tolerance_new(sketch, (const char *[]){"a", NULL}, NULL);
  if (trammel_tolerance_get_verdict(tolerance) == TRAMMEL_HOLDS &&
      trammel_tolerance_get_range(tolerance, "a", &low, &high))
    printf("a is safe from %.2f to %.2f\n", low, high);
  return 0;
}
