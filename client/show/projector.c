#include "client/show/projector.h"

#include "base/clock.h"
#include "client/show/caption.h"
#include "client/show/placing.h"

#include <stdio.h>
#include <string.h>

void slide_describe(struct slide *slide, const char *path, time_t modified)
{
    struct caption_facts *facts = &slide->facts;
    *facts = (struct caption_facts){.date = slide->image.taken, .number = 1, .count = 1};
    snprintf(facts->path, sizeof facts->path, "%s", path);
    if (!facts->date.tm_mday)
        localtime_r(&modified, &facts->date);
}

static bool confirmed(struct linea *linea, int result, struct problem *problem)
{
    return (result == 0 && linea_sync(linea) == 0) || refuse(problem, "%s", linea_error(linea));
}

/* Otherwise the daemon can lay the picture over what is there. A lone picture on the whole screen
 * needs one only to hide what would show of an earlier picture. */
static bool needs_pane(const struct show_settings *settings, struct linea *linea,
                       const struct layout *layout, struct area picture)
{
    if (settings->every_ms || settings->fade_ms || settings->caption || settings->has_paper ||
        settings->is_photo_frame)
        return true;
    return settings->place == ON_WHOLE_SCREEN && !has_plain_margins(linea, layout->mode, picture);
}

static bool open_pane(struct projector *projector, struct linea *linea, const struct layout *layout,
                      struct problem *problem)
{
    struct pane *pane = &projector->pane;
    struct area area = area_overlap(layout->box, screen_area(layout->mode));
    if (pane->after && !layout->changes_mode && mode_equal(layout->mode, projector->layout.mode) &&
        area_equal(area, pane->area))
        return true;
    pane_close(pane);
    projector->layout = *layout;
    if (area_is_empty(area))
        return true;
    if (!pane_open(pane, layout->changes_mode ? NULL : linea, area, problem))
        return false;
    const struct show_settings *settings = projector->settings;
    if (settings->place == ON_WHOLE_SCREEN || (settings->place == IN_BOX && settings->has_paper))
        pane_set_paper(pane, area, settings->paper);
    return true;
}

static bool update_caption(struct projector *projector, bool always, struct problem *problem)
{
    const struct show_settings *settings = projector->settings;
    if (!settings->caption)
        return true;
    struct pane *pane = &projector->pane;
    struct buffer text = {0};
    struct timespec now; /* time() may lag behind the clock by which we woke */
    clock_gettime(CLOCK_REALTIME, &now);
    caption_expand(settings->caption, &projector->facts, now.tv_sec, &text);
    bool same = strcmp(buffer_string(&text), buffer_string(&projector->caption)) == 0;
    buffer_free(&projector->caption);
    projector->caption = text;
    if (same && !always)
        return true;
    struct layer caption;
    bool rendered =
        caption_render(buffer_string(&projector->caption),
                       settings->place == AT_POINT ? pane->picture : pane->area, &caption, problem);
    pane_set_caption(pane, caption);
    return rendered;
}

static int send_with_mode(struct pane *pane, struct linea *linea, struct mode mode)
{
    char name[48];
    snprintf(name, sizeof name, "%dx%dx%d", mode.width, mode.height, mode.planes);
    bool failed = linea_begin(linea) < 0 || linea_mode(linea, name) < 0 || linea_sync(linea) < 0 ||
                  pane_send(pane, linea) < 0;
    return linea_end(linea) < 0 || failed ? -1 : 0;
}

bool projector_show(struct projector *projector, struct linea *linea, const struct layout *layout,
                    struct slide *slide, bool fades, struct problem *problem)
{
    const struct show_settings *settings = projector->settings;
    struct pane *pane = &projector->pane;
    struct layer picture;
    if (layout->room.needs_palette) {
        pane_close(pane);
        return confirmed(linea, linea_show_picture(linea, &slide->image.picture), problem);
    }
    if (!placing_prepare(linea, layout, &slide->image, &picture, problem))
        return false;
    if (!needs_pane(settings, linea, layout, picture.area))
        return confirmed(linea, placing_draw(linea, picture), problem);
    if (!open_pane(projector, linea, layout, problem))
        return false;
    if (!pane->after) /* it lies outside the screen */
        return true;
    if (settings->place == AT_POINT && settings->has_paper)
        pane_set_paper(pane, picture.area, settings->paper);
    if (settings->place == ON_WHOLE_SCREEN) /* others may have drawn in the margins */
        pane->unsent = pane->area;
    pane_set_picture(pane, picture);
    if (!fades || !settings->fade_ms)
        pane_fade(pane, FULLY_FADED);
    projector->facts = slide->facts;
    if (!update_caption(projector, true, problem))
        return false;
    int result =
        layout->changes_mode ? send_with_mode(pane, linea, layout->mode) : pane_send(pane, linea);
    projector->fade_ends = milliseconds_now() + settings->fade_ms;
    return confirmed(linea, result, problem);
}

bool projector_is_fading(const struct projector *projector)
{
    return projector->pane.after && projector->pane.faded < FULLY_FADED;
}

bool projector_update(struct projector *projector, struct linea *linea, struct problem *problem)
{
    struct pane *pane = &projector->pane;
    struct mode mode;
    if (!pane->after)
        return true;
    if (linea_get_mode(linea, &mode.width, &mode.height, &mode.planes) < 0)
        return confirmed(linea, -1, problem);
    if (!mode_equal(mode, projector->layout.mode)) { /* another client has taken the screen */
        projector_leave_screen(projector);
        return true;
    }
    bool fading = projector_is_fading(projector);
    if (fading) {
        int64_t left = projector->fade_ends - milliseconds_now();
        int64_t unfaded = left > 0 ? left * FULLY_FADED / projector->settings->fade_ms : 0;
        pane_fade(pane, FULLY_FADED - (int)unfaded);
    }
    if (!update_caption(projector, false, problem))
        return false;
    bool failed = pane_send(pane, linea) < 0 || (fading && linea_vsync(linea) < 0);
    return confirmed(linea, failed ? -1 : 0, problem);
}

int projector_rests_ms(const struct projector *projector)
{
    const char *caption = projector->settings->caption;
    if (projector_is_fading(projector))
        return 0;
    return caption && projector->pane.after ? caption_lasts_ms(caption) : -1;
}

void projector_forget_screen(struct projector *projector)
{
    struct pane *pane = &projector->pane;
    pane->unsent = projector->settings->place == AT_POINT ? pane->picture : pane->area;
}

void projector_leave_screen(struct projector *projector)
{
    pane_close(&projector->pane);
}

void projector_free(struct projector *projector)
{
    pane_close(&projector->pane);
    buffer_free(&projector->caption);
}
