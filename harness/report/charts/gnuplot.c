/* Runs gnuplot in a temporary folder, so that a chart that fails leaves nothing half drawn. */
#include "report/charts/charts.h"

#include "support/stop.h"

#include <glib/gstdio.h>
#include <string.h>
#include <sys/wait.h>

static const char *const published_formats[] = {"svg", "pdf", "png"};

static void heed_requests_to_stop(G_GNUC_UNUSED gpointer unused) {
    const sigset_t requests = stop_requests();
    sigprocmask(SIG_UNBLOCK, &requests, NULL);
}

static bool run_script(const char *gnuplot, const char *folder, const char *name, GError **error) {
    g_autofree char *script = g_strconcat(name, ".gp", NULL);
    /* --default-settings skips ~/.gnuplot, which could change the charts or break them. */
    const char *arguments[] = {
        gnuplot, "--default-settings", "-e", "formats = 'svg pdf png wide narrow'", script, NULL};
    g_autofree char *messages = NULL;
    int status = 0;
    g_autoptr(GError) cause = NULL;
    if (g_spawn_sync(folder, (char **)arguments, NULL, G_SPAWN_STDOUT_TO_DEV_NULL,
                     heed_requests_to_stop, NULL, NULL, &messages, &status, &cause) &&
        status == 0)
        return true;
    if (cause)
        return fail(error, "cannot run gnuplot: %s", cause->message);
    if (WIFSIGNALED(status))
        return fail(error, "gnuplot failed on %s: %s", script, g_strsignal(WTERMSIG(status)));
    const char *last_line = strrchr(g_strchomp(messages), '\n');
    return fail(error, "gnuplot failed on %s (it must be 5.4 or later, with cairo): %s", script,
                last_line ? last_line + 1 : messages);
}

static char *read_output(const char *folder, const char *name, const char *format, gsize *length,
                         GError **error) {
    g_autofree char *path = g_strdup_printf("%s/%s.%s", folder, name, format);
    char *contents = NULL;
    return g_file_get_contents(path, &contents, length, error) ? contents : NULL;
}

static bool draw(chart *one, const char *gnuplot, const char *folder, file_set *files,
                 GError **error) {
    const char *name = one->kind->name;
    if (!run_script(gnuplot, folder, name, error))
        return false;
    for (size_t i = 0; i < G_N_ELEMENTS(published_formats); i++) {
        gsize length = 0;
        char *contents = read_output(folder, name, published_formats[i], &length, error);
        if (!contents)
            return false;
        g_autofree char *file = g_strconcat(name, ".", published_formats[i], NULL);
        file_set_take(files, file, g_bytes_new_take(contents, length));
    }
    one->cuts = read_output(folder, name, "cuts", NULL, error);
    if (one->cuts)
        one->narrow_svg = read_output(folder, name, "narrow", NULL, error);
    if (one->narrow_svg)
        one->wide_svg = read_output(folder, name, "wide", NULL, error);
    return one->wide_svg != NULL;
}

static void remove_folder(const char *folder) {
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    for (const char *name; entries && (name = g_dir_read_name(entries));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_unlink(path);
    }
    g_rmdir(folder);
}

static bool draw_in_new_folder(chart_set *set, const char *gnuplot, file_set *files,
                               GError **error) {
    g_autofree char *folder = g_dir_make_tmp("sufbench-charts-XXXXXX", error);
    if (!folder)
        return false;
    const bool written = file_set_write(files, folder, error);
    bool drawn = written;
    for (guint i = 0; written && i < set->charts->len && !stop_is_waiting(); i++)
        drawn &= draw(&g_array_index(set->charts, chart, i), gnuplot, folder, files,
                      drawn ? error : NULL);
    remove_folder(folder);
    return drawn;
}

/* A request to stop waits for the current chart, and for the folder to be removed. */
bool charts_draw(chart_set *set, const char *gnuplot, file_set *files, GError **error) {
    const sigset_t mask = stop_hold();
    const bool drawn = draw_in_new_folder(set, gnuplot, files, error);
    stop_release(&mask);
    return drawn;
}
