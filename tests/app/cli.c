/* The command line as a script sees it. */
#include "support/harness.h"

#include "formats/file.h"
#include "formats/xml.h"

#include <json-glib/json-glib.h>
#include <sys/wait.h>

typedef struct {
  int code;
  char *out, *err;
} Run;

static void run_clear(Run *run) {
  g_free(run->out);
  g_free(run->err);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, run_clear)

/* Runs in the scratch folder, where @ stands for the examples. */
static Run run_cli(const char *arguments) {
  g_autofree char *line = g_strconcat("trammel-cli ", arguments, NULL);
  g_autofree char *folder = scratch_path(".");
  g_auto(GStrv) words = g_strsplit(line, " ", -1);
  Run run = {0};
  for (char **word = words; *word; word++) {
    g_autofree char *typed = *word;
    *word = word == words   ? g_strdup(g_getenv("TRM_CLI"))
            : *typed == '@' ? g_strdup_printf("%s/%s.trammel", g_getenv("TRM_EXAMPLES"), typed + 1)
                            : g_strdup(typed);
  }
  ck_assert(g_spawn_sync(folder, words, NULL, 0, NULL, NULL, &run.out, &run.err, &run.code, NULL) &&
            WIFEXITED(run.code));
  run.code = WEXITSTATUS(run.code);
  return run;
}

static const struct {
  const char *arguments;
  int code;
  const char *says; /* on either stream */
} commands[] = {
    {"solve @ponts --all", 0, "128 solutions, all certified. It is proved"},
    {"solve @ponts --places", 0, "128 solutions.\nL has 8 places"},
    {"solve @ponts --at H=1.5,2.4 --joint I", 0, "32 solutions.\nI has 1 place:"},
    {"solve @ponts --at H=1.5,2.4 --at L=-3.1,3.4 --all", 0, "16 solutions, all certified"},
    {"solve @ponts --at H=-3,4", 0, "H = (-2.91345305, 4.28460406)"},
    {"solve @ponts --at H=1", 2, "POINT=X,Y"},
    {"solve @ponts --joint B_H", 2, "not a point"},
    {"solve @ponts --places --all", 2, "exclude"},
    {"solve @ponts --count --strategy ibb-c", 0, "128 solutions"},
    {"solve @ponts --all --limit 3", 3, "there may be more"},
    {"solve @plate --set width=100", 0, "C = (100, 8)"},
    {"solve @four-bar --set coupler=100", 1, "coupler can only go up to 65"},
    {"plan @four-bar --words", 0,
     "2. C is where the circle of 40 about B meets the circle of 30 about D, on the upper side"},
    {"plan @four-bar --words --json", 0, "B is 15 from A, at 60°"},
    {"plan @four-bar", 0, "2. C = cc(circle(B, coupler), circle(D, rocker))"},
    {"check @belt", 0, "Fully constrained"},
    {"tolerance @four-bar --extend coupler", 0, "Safe from 26.971 to 45.337 (height)"},
    {"tolerance @turning-four-bar --extend theta", 0, "Safe all the way round"},
    {"tolerance @shunt-motor --maximize", 0, "Safe from 0 (torque) to 2.46"},
    {"tolerance @clutch --general f --extend dx#1", 0, "dx#1 = -20. Safe from"},
    {"tolerance @plate --general x", 2, "f, m, c, v"},
    {"tolerance @clutch -o report.txt", 2, ".pdf, .csv or .trammel"},
    {"tolerance @clutch --map hub,hub -o report.pdf", 2, "two different"},
    {"sweep @four-bar theta=0:360:2 --trace B", 0, "theta,B.x,B.y,height\n0,15,0,29.96"},
    {"sweep @four-bar theta=0:360", 2, "FROM:TO:COUNT"},
    {"solve @four-bar --set cranc=3", 2, "did you mean “crank”"},
    {"solve @four-bar --search best", 2, "auto, chc, ga, exhaustive"},
    {"tolerance @four-bar --extend rocker", 2, "not a parameter"},
    {"export @plate -o plate.gif", 2, ".svg"},
    {"export @plate -o absent/plate.svg", 2, "cannot write"},
    {"solve absent.trammel", 2, "absent.trammel: cannot read"},
    {"slove", 2, "did you mean “solve”"},
};

START_TEST(answers) {
  g_auto(Run) run = run_cli(commands[_i].arguments);
  ck_assert_msg(run.code == commands[_i].code &&
                    (strstr(run.out, commands[_i].says) || strstr(run.err, commands[_i].says)),
                "%s gave %d: %.300s%s", commands[_i].arguments, run.code, run.out, run.err);
  ck_assert(run.code != 2 || !*run.out);
}
END_TEST

static const struct {
  const char *arguments, *path;
  double value;
} reports[] = {
    {"solve @ponts --all --json", "$.count", 128},
    {"solve @four-bar --json", "$.solutions[0].points.B[0]", 7.5},
    {"solve @plate --json", "$.solutions[0].radii.fM", 8},
    {"solve @hoops --json", "$.search.total", 21},
    {"solve @hoops --json", "$.search.history[1].weight", 15},
    {"solve @hoops --search ga --population 20 --generations 30 --json", "$.search.evaluations", 620},
    {"check @jansen --json", "$.dof", 0},
    {"plan @ponts --strategy ibb-c --json", "$.largest_interval_block", 14},
    {"tolerance @clutch --json", "$.measures.phi.nominal", 7.01839},
    {"tolerance @shunt-motor --json", "$.estimates.measures.power.linear[1]", 55},
    {"tolerance @shunt-motor --extend torque --json", "$.parameters.torque.fails_at[1].torque", 3.7},
    {"sweep @four-bar theta=0:90:2 --trace B --json", "$.rows[1][2]", 15},
};

START_TEST(json_parses) {
  g_auto(Run) run = run_cli(reports[_i].arguments);
  g_autoptr(JsonNode) root = json_from_string(run.out, NULL);
  ck_assert_ptr_nonnull(root);
  g_autoptr(JsonNode) found = json_path_query(reports[_i].path, root, NULL);
  assert_near(json_array_get_double_element(json_node_get_array(found), 0), reports[_i].value, 1e-5);
}
END_TEST

START_TEST(a_saved_edit_opens_where_it_was_left) {
  g_auto(Run) saving = run_cli("solve @four-bar --set theta=90 -o turned.trammel");
  g_auto(Run) opening = run_cli("solve turned.trammel");
  ck_assert(saving.code == 0 && strstr(opening.out, "B = (0, 15)"));
}
END_TEST

START_TEST(saved_tolerances_hold_and_are_reported) {
  g_auto(Run) widening = run_cli("tolerance @shunt-motor --extend torque -o wide.trammel");
  g_auto(Run) table = run_cli("tolerance wide.trammel -o wide.csv");
  g_auto(Run) pages = run_cli("tolerance wide.trammel --map speed,torque -o wide.pdf");
  g_autofree char *csv_path = scratch_path("wide.csv"), *pdf_path = scratch_path("wide.pdf");
  gsize length = 0;
  g_autofree char *csv = trm_file_read(csv_path, &length, NULL), *pdf = trm_file_read(pdf_path, &length, NULL);
  ck_assert(widening.code == 0 && table.code == 0 && pages.code == 0 && g_str_has_prefix(pdf, "%PDF"));
  ck_assert(strstr(csv, "\nbox,,,holds,") && strstr(csv, "\nparameter,torque,,,2,0,3.699,"));
}
END_TEST

static const char *const pictures[][2] = {{"png", "\x89PNG"}, {"pdf", "%PDF"}, {"svg", "<?xml"}};

START_TEST(exports_pictures) {
  g_autofree char *arguments = g_strconcat("export @bracket -o picture.", pictures[_i][0], NULL);
  g_auto(Run) run = run_cli(arguments);
  g_autofree char *path = scratch_path(strrchr(arguments, ' ') + 1);
  gsize length = 0;
  g_autofree char *bytes = trm_file_read(path, &length, NULL);
  ck_assert(run.code == 0 && length > 2000 && g_str_has_prefix(bytes, pictures[_i][1]));
  g_autoptr(xmlDoc) document = *bytes == '<' ? trm_xml_parse(bytes, length, path, NULL) : NULL;
  ck_assert(document || *bytes != '<');
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(answers, commands);
  ADD_ROWS(json_parses, reports);
  tcase_add_test(tcase, saved_tolerances_hold_and_are_reported);
  tcase_add_test(tcase, a_saved_edit_opens_where_it_was_left);
  ADD_ROWS(exports_pictures, pictures);
}
