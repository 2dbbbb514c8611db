#include "client/cli/labels.h"

#include "base/log.h"
#include "client/cli/modules.h"

#define LIBRARY_FUNCTIONS(F)    \
    F(linea_typesetter_new)     \
    F(linea_typesetter_error)   \
    F(linea_typesetter_warning) \
    F(linea_label)              \
    F(linea_measure)            \
    F(linea_render_label)

#define AS_MEMBER(name) __typeof__(name) *name; /* NOLINT(bugprone-macro-parentheses) */
static struct {
    LIBRARY_FUNCTIONS(AS_MEMBER)
} library;

static struct linea_typesetter *typesetter;

#define LOAD(name)                                                              \
    if (!(library.name = module_symbol("liblinea-label.so.1", #name, problem))) \
        return false;

static bool load(struct problem *problem)
{
    if (typesetter)
        return true;
    LIBRARY_FUNCTIONS(LOAD)
    typesetter = library.linea_typesetter_new();
    return typesetter || refuse(problem, "out of memory");
}

static bool succeeded(int result, struct problem *problem)
{
    if (result < 0)
        problem_set(problem, "%s", library.linea_typesetter_error(typesetter));
    for (const char *warning; (warning = library.linea_typesetter_warning(typesetter));)
        log_line("warning: %s", warning);
    return result == 0;
}

bool labels_draw(struct linea *linea, const struct linea_label *label, struct problem *problem)
{
    return load(problem) && succeeded(library.linea_label(linea, typesetter, label), problem);
}

bool labels_measure(const struct linea_label *label, int *width, int *height,
                    struct problem *problem)
{
    return load(problem) &&
           succeeded(library.linea_measure(typesetter, label, width, height), problem);
}

bool labels_render(const struct linea_label *label, const struct linea_box *visible,
                   enum linea_edges edges, struct linea_lettering *lettering,
                   struct problem *problem)
{
    return load(problem) &&
           succeeded(library.linea_render_label(typesetter, label, visible, edges, lettering),
                     problem);
}
