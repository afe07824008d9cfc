#include "command.h"

#include "drawing/pages.h"
#include "formats/file.h"
#include "formats/minibex.h"

static char *output, *limit_text;
static gboolean all, bare;
static double limit;

static const GOptionEntry entries[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, "A .svg, .pdf, .png, .dxf, .trammel or .bch file", "OUT"},
    {"no-annotations", 0, 0, G_OPTION_ARG_NONE, &bare, "Leave out dimensions, names and construction"},
    {"all", 0, 0, G_OPTION_ARG_NONE, &all, "Draw a contact sheet of the solutions"},
    {"limit", 0, 0, G_OPTION_ARG_STRING, &limit_text, "Put only the best N on it", "N"},
    {0},
};

static bool validate(Job *job, GError **error) {
  if (!output)
    return trm_fail(error, "export needs -o OUT");
  if (all && !trm_pages_can_write(output))
    return trm_fail(error, "a contact sheet is a .svg, .png or .pdf file");
  if (!option_positive("--limit", limit_text, true, &limit, error))
    return false;
  return trm_path_has_extension(output, "trammel") || trm_export_can_write(output) || trm_path_is_minibex(output) ||
         trm_fail(error, "the name of the output must end in .svg, .pdf, .png, .dxf, .trammel or .bch");
}

static bool write_equations(const Job *job, GError **error) {
  g_autofree char *text = trm_context_to_minibex(job->context, job->control);
  if (trm_control_stopped(job->control)) {
    g_set_error(error, TRM_ERROR, TRM_ERROR_STOPPED, "%s: stopped before the equations were written", job->shown_path);
    return false;
  }
  if (!text)
    return trm_fail(error, "%s: the equations cannot be made square; `trammel-cli check` may show why",
                    job->shown_path);
  return trm_file_write(output, text, strlen(text), error);
}

static bool write_solution(Job *job, GError **error) {
  return job_require_solution(job, error) &&
         (trm_path_has_extension(output, "trammel") ? job_save(job, NULL, output, error)
                                                    : job_write_picture(job, NULL, !bare, output, error));
}

static ExitCode run(Job *job, GError **error) {
  if (!(all                           ? job_write_contact_sheet(job, limit, output, error)
        : trm_path_is_minibex(output) ? write_equations(job, error)
                                      : write_solution(job, error)))
    return EXIT_BAD_INPUT;
  if (job->json) {
    g_autofree char *shown = g_filename_display_name(output);
    Json json = {0};
    job_json_open(job, &json);
    json_string(&json, "status", "solved");
    json_string(&json, "output", shown);
    json_finish(&json);
  }
  return EXIT_DONE;
}

const Command export_command = {
    "export", "FILE -o OUT", "Write the intended solution as a picture or a sketch, or the equations",
    0,        entries,       validate,
    run};
