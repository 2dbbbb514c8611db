#include "daemon/display/drm_takeover.h"

#include "base/log.h"
#include "daemon/display/boot_rotation.h"

#include <errno.h>
#include <string.h>
#include <xf86drm.h>

struct property {
    uint32_t id; /* 0 if the object has none of that name */
    uint64_t value;
};

static struct property find_property(int fd, uint32_t object, uint32_t type, const char *name)
{
    struct property found = {0};
    drmModeObjectProperties *all = drmModeObjectGetProperties(fd, object, type);
    for (uint32_t i = 0; all && !found.id && i < all->count_props; i++) {
        drmModePropertyRes *property = drmModeGetProperty(fd, all->props[i]);
        if (property && strcmp(property->name, name) == 0)
            found = (struct property){all->props[i], all->prop_values[i]};
        drmModeFreeProperty(property);
    }
    drmModeFreeObjectProperties(all);
    return found;
}

/* They would show a frozen console, and stay lit when ours is blanked. Returns our CRTC's bit. */
static uint32_t switch_others_off(const struct drm_route *route)
{
    uint32_t our_bit = 0;
    drmModeRes *resources = drmModeGetResources(route->fd);
    for (int i = 0; resources && i < resources->count_crtcs; i++) {
        drmModeCrtc *crtc = drmModeGetCrtc(route->fd, resources->crtcs[i]);
        if (resources->crtcs[i] == route->crtc)
            our_bit = 1U << i;
        else if (crtc && crtc->mode_valid)
            drmModeSetCrtc(route->fd, crtc->crtc_id, 0, 0, 0, NULL, 0, NULL);
        drmModeFreeCrtc(crtc);
    }
    drmModeFreeResources(resources);
    return our_bit;
}

/* Clears what a desktop left over the picture. Returns the primary plane, or 0. */
static uint32_t clear_planes(const struct drm_route *route, uint32_t crtc_bit)
{
    uint32_t primary = 0;
    drmModeSetCursor(route->fd, route->crtc, 0, 0, 0);
    drmSetClientCap(route->fd, DRM_CLIENT_CAP_UNIVERSAL_PLANES, 1);
    drmModePlaneRes *planes = drmModeGetPlaneResources(route->fd);
    for (uint32_t i = 0; planes && i < planes->count_planes; i++) {
        uint32_t id = planes->planes[i];
        drmModePlane *plane = drmModeGetPlane(route->fd, id);
        bool in_use = plane && plane->crtc_id == route->crtc;
        if (in_use || (plane && !primary && plane->possible_crtcs & crtc_bit)) {
            struct property type = find_property(route->fd, id, DRM_MODE_OBJECT_PLANE, "type");
            if (type.value == DRM_PLANE_TYPE_PRIMARY)
                primary = id;
            else if (in_use && type.id)
                drmModeSetPlane(route->fd, id, route->crtc, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
        }
        drmModeFreePlane(plane);
    }
    drmModeFreePlaneResources(planes);
    return primary;
}

/* DRM turns anticlockwise. A mirror from top to bottom is one from left to right, upside down. */
static struct orientation orientation_of(uint64_t rotation)
{
    bool reflect_x = rotation & DRM_MODE_REFLECT_X, reflect_y = rotation & DRM_MODE_REFLECT_Y;
    int turns = reflect_y ? 2 : 0;
    if (rotation & DRM_MODE_ROTATE_90)
        turns += 3;
    else if (rotation & DRM_MODE_ROTATE_180)
        turns += 2;
    else if (rotation & DRM_MODE_ROTATE_270)
        turns += 1;
    return (struct orientation){turns % 4, reflect_x != reflect_y};
}

/* What the kernel would do to its console. The plane does not show that if it cannot turn so, or if
 * we came to the card first. */
static struct orientation intended_orientation(const struct drm_route *route)
{
    /* Normal, upside down, left side up, right side up. */
    static const int turns_for_panel[] = {0, 2, 3, 1};
    struct orientation orientation = orientation_of(boot_rotation(route->connector_name));
    struct property panel =
        find_property(route->fd, route->connector, DRM_MODE_OBJECT_CONNECTOR, "panel orientation");
    if (panel.value < COUNT_OF(turns_for_panel))
        orientation.quarter_turns = (orientation.quarter_turns + turns_for_panel[panel.value]) % 4;
    return orientation;
}

static bool set_rotation(int fd, const struct drm_takeover *takeover, uint64_t rotation)
{
    return drmModeObjectSetProperty(fd, takeover->plane, DRM_MODE_OBJECT_PLANE,
                                    takeover->rotation_property, rotation) == 0;
}

/* The console's buffer, if it is turned by a quarter, may fit the plane in no other way. */
static bool unturn(const struct drm_route *route, const struct drm_takeover *takeover)
{
    if (set_rotation(route->fd, takeover, DRM_MODE_ROTATE_0))
        return true;
    drmModeSetCrtc(route->fd, route->crtc, 0, 0, 0, NULL, 0, NULL);
    return set_rotation(route->fd, takeover, DRM_MODE_ROTATE_0);
}

struct orientation drm_take_over(const struct drm_route *route, struct drm_takeover *takeover)
{
    *takeover = (struct drm_takeover){.crtc = drmModeGetCrtc(route->fd, route->crtc)};
    takeover->plane = clear_planes(route, switch_others_off(route));
    struct property rotation =
        find_property(route->fd, takeover->plane, DRM_MODE_OBJECT_PLANE, "rotation");
    if (!rotation.id || rotation.value == DRM_MODE_ROTATE_0)
        return intended_orientation(route);
    takeover->rotation_property = rotation.id;
    if (!unturn(route, takeover)) {
        log_line("%s keeps the console's rotation, which pointer and touch cannot follow: %s",
                 route->connector_name, strerror(errno));
        return (struct orientation){0};
    }
    takeover->rotation = rotation.value;
    return orientation_of(rotation.value);
}

void drm_give_back(const struct drm_route *route, struct drm_takeover *takeover)
{
    drmModeCrtc *crtc = takeover->crtc;
    uint32_t connector = route->connector;
    if (takeover->rotation)
        set_rotation(route->fd, takeover, takeover->rotation);
    if (crtc && crtc->mode_valid && crtc->buffer_id)
        drmModeSetCrtc(route->fd, route->crtc, crtc->buffer_id, crtc->x, crtc->y, &connector, 1,
                       &crtc->mode);
    drmModeFreeCrtc(crtc);
    *takeover = (struct drm_takeover){0};
}
