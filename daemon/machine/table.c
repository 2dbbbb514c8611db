#include "daemon/machine/table.h"

#include "daemon/machine/system_fonts.h"

#include <string.h>

uint8_t *pointer_field(struct pointer *pointer, enum linea_field field)
{
    int offset = fields[field].offset;
    if (field >= LINEA_M_POS_HX && field <= LINEA_MASK_FORM)
        return pointer->sprite + (offset - fields[LINEA_M_POS_HX].offset);
    if (field >= LINEA_SAVE_LEN && field <= LINEA_SAVE_AREA)
        return pointer->save + (offset - fields[LINEA_SAVE_LEN].offset);
    return NULL;
}

/* How many colours the palette can choose from, as the VDI counts: 0 is more than 32767. */
static int palette_range(struct mode mode)
{
    int st_number = mode_st_number(mode);
    if (st_number == NOT_ST)
        return 0;
    return st_number == ST_HIGH ? 2 : 512;
}

/* In microns. Other modes have square pixels, as `high` has. */
static int pixel_width(int st_number)
{
    static const int widths[ST_MODES] = {[ST_LOW] = 338, [ST_MEDIUM] = 169, [ST_HIGH] = 372};
    return widths[st_number == NOT_ST ? ST_HIGH : st_number];
}

/* This and the next start from what TOS has in `low`. */
static void device_table(const struct screen *screen, int *words)
{
    static const int16_t low[VDI_TABLE_WORDS] = {
        319, 199, 0, 338, 372, 3, 7, 0, 6, 8, 1, 24, 12, 16, 10, 1, 2,   3, 4, 5, 6, 7, 8,
        9,   10,  3, 0,   3,   3, 3, 0, 3, 0, 3, 2,  1,  1,  1,  0, 512, 2, 1, 1, 1, 2};
    int st_number = mode_st_number(screen->mode);
    for (size_t i = 0; i < COUNT_OF(low); i++)
        words[i] = low[i];
    words[DEV_TAB_LAST_X] = screen->mode.width - 1;
    words[DEV_TAB_LAST_Y] = screen->mode.height - 1;
    words[DEV_TAB_PIXEL_WIDTH] = pixel_width(st_number);
    words[DEV_TAB_COLOURS] = screen_colours(screen);
    words[DEV_TAB_HAS_COLOUR] = st_number != ST_HIGH;
    words[DEV_TAB_PALETTE_RANGE] = palette_range(screen->mode);
}

static void inquiry_table(const struct screen *screen, int *words)
{
    static const int low[] = {4, 512, 31, 0, 4, 1, 1000, 1, 1, 4, 2, 1, 0, 0, 512, -1, 2};
    bool high = mode_st_number(screen->mode) == ST_HIGH;
    memcpy(words, low, sizeof low);
    words[INQ_TAB_BACKGROUNDS] = high ? 1 : palette_range(screen->mode);
    words[INQ_TAB_PLANES] = screen->mode.planes;
    words[INQ_TAB_HAS_PALETTE] = !high;
}

/* A level that an ST can show reads as it does there. */
static int per_thousand(uint32_t channel)
{
    uint16_t level = colour_to_st(channel, false);
    return colour_from_st(level, false) == channel ? level * 1000 / 7
                                                   : (int)(channel * 1000 + 127) / 255;
}

static void requested_colours(const struct screen *screen, int *words)
{
    uint32_t boot[PALETTE_SIZE];
    colour_boot_palette(boot, 4);
    for (int index = 0; index < 16; index++) {
        int pixel = machine_vdi_pixel(4, index), last = screen_colours(screen) - 1;
        uint32_t rgb = index <= last ? screen->palette[pixel & last] : boot[pixel];
        for (int channel = 0; channel < 3; channel++)
            words[3 * index + channel] = per_thousand(rgb >> (16 - 8 * channel) & 255);
    }
}

static void array_value(const struct machine *machine, enum linea_field field, int *values)
{
    static const int sizes[] = {5, 4, 7, 13, 1, 0, 40, 0, 15, 11, 120, 88};
    const struct vt52 *vt52 = &machine->console.vt52;
    switch (field) {
    case LINEA_DEV_TAB:
        device_table(&machine->screen, values);
        break;
    case LINEA_INQ_TAB:
        inquiry_table(&machine->screen, values);
        break;
    case LINEA_REQ_COL:
        requested_colours(&machine->screen, values);
        break;
    case LINEA_SIZ_TAB:
        memcpy(values, sizes, sizeof sizes);
        break;
    case LINEA_FONT_RING:
        values[0] = (int)system_font_address(SYSTEM_6X6);
        values[1] = (int)system_font_address(SYSTEM_8X8);
        if (machine->fonts.count)
            values[2] = LINEA_LOADED_FONTS + (int)machine->fonts.loaded[0].offset;
        break;
    default:
        values[0] = field == LINEA_V_CUR_XY ? vt52->x : vt52->saved_x;
        values[1] = field == LINEA_V_CUR_XY ? vt52->y : vt52->saved_y;
    }
}

static int cursor_address(const struct machine *machine)
{
    const struct form *form = &machine->screen.form;
    struct box cell = vt52_cursor_box(&machine->console.vt52);
    if (form_is_true_colour(form))
        return LINEA_SCREEN + (int)(form_rgb(form, cell.left, cell.top) - form->base);
    return LINEA_SCREEN + (int)(form_group(form, cell.left, cell.top) - form->base) +
           (cell.left >> 3 & 1);
}

static int console_value(const struct machine *machine, enum linea_field field)
{
    const struct console *console = &machine->console;
    const struct vt52 *vt52 = &console->vt52;
    const uint8_t *header = fonts_bytes(&machine->fonts, console->font);
    int countdown = console_blink_countdown(machine);
    /* clang-format off */
    switch (field) {
    case LINEA_V_HID_CNT: return !vt52->cursor_on;
    case LINEA_V_CEL_HT:  return vt52->font.height;
    case LINEA_V_CEL_MX:  return vt52->columns - 1;
    case LINEA_V_CEL_MY:  return vt52->rows - 1;
    case LINEA_V_CEL_WR:  return vt52->font.height * (int)machine->screen.form.pitch;
    case LINEA_V_COL_BG:  return vt52->bg;
    case LINEA_V_COL_FG:  return vt52->fg;
    case LINEA_V_CUR_AD:  return cursor_address(machine);
    case LINEA_V_PERIOD:  return console->period;
    case LINEA_V_CUR_CT:  return countdown ? countdown : console->period;
    case LINEA_V_FNT_AD:  return (int)get32(header + FONT_FORM);
    case LINEA_V_OFF_AD:  return (int)get32(header + FONT_OFFSET_TABLE);
    case LINEA_V_FNT_ND:  return vt52->font.last;
    case LINEA_V_FNT_ST:  return vt52->font.first;
    case LINEA_V_FNT_WD:  return vt52->font.pitch;
    default:              return 0; /* V_CUR_OF, and the vectors that events stand in for */
    }
    /* clang-format on */
}

static int single_value(const struct session *session, enum linea_field field)
{
    const struct machine *machine = session->machine;
    const struct pointer *pointer = &machine->pointer;
    /* clang-format off */
    switch (field) {
    case LINEA_BYTES_LIN:   return session_word(session, LINEA_WIDTH);
    case LINEA_COLOR:       return session_ink(session) & (screen_colours(&machine->screen) - 1);
    case LINEA_GCURX:       return pointer->x;
    case LINEA_GCURY:       return pointer->y;
    case LINEA_M_HID_CT:    return pointer->hide_count;
    case LINEA_MOUSE_BT:    return pointer->buttons;
    case LINEA_CUR_MS_STAT: return pointer->status;
    case LINEA_CUR_X:       return pointer->image_x;
    case LINEA_CUR_Y:       return pointer->image_y;
    case LINEA_CUR_FLAG:    return pointer->image_x != pointer->x || pointer->image_y != pointer->y;
    case LINEA_MOUSE_FLAG:  return pointer->held_still;
    case LINEA_DEF_FONT:    return (int)machine_system_font(machine);
    case LINEA_FONT_COUNT:  return 1 + machine->fonts.count;
    case LINEA_V_REZ_HZ:    return machine->screen.mode.width;
    case LINEA_V_REZ_VT:    return machine->screen.mode.height;
    default:                break;
    }
    /* clang-format on */
    return fields[field].access == ACCESS_OWN ? session_word(session, field)
                                              : console_value(machine, field);
}

static void put_element(uint8_t *bytes, size_t size, int value)
{
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)((uint32_t)value >> 8 * (size - 1 - i));
}

void table_read(struct session *session, enum linea_field field, uint8_t *bytes)
{
    struct machine *machine = session->machine;
    const uint8_t *stored = pointer_field(&machine->pointer, field);
    size_t size = element_size(&fields[field]);
    if (stored) {
        if (field >= LINEA_SAVE_LEN)
            pointer_update_save(&machine->pointer, &machine->screen);
        memcpy(bytes, stored, field_size(&fields[field]));
    } else if (fields[field].elements == 1) {
        put_element(bytes, size, single_value(session, field));
    } else {
        int values[LARGEST_FIELD / 2] = {0};
        array_value(machine, field, values);
        for (size_t i = 0; i < fields[field].elements; i++)
            put_element(bytes + i * size, size, values[i]);
    }
}

uint8_t *table_image(struct session *session)
{
    uint8_t *image = session->table_image + FORM_SLACK;
    for (int field = 0; field < LINEA_FIELD_COUNT; field++)
        if (fields[field].offset != NOT_IN_TABLE)
            table_read(session, field, image + TABLE_BELOW + fields[field].offset);
    return image;
}
