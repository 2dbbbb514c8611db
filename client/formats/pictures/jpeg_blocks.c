#include "client/formats/pictures/jpeg_blocks.h"

#include "base/basics.h"

#include <jerror.h>
#include <stdlib.h>
#include <string.h>

enum {
    SMALL_PICTURE = 48 << 20, /* bytes of coefficients, for which libjpeg's own way is faster */
    LARGEST_STORE = 400 << 20,
    MOST_BLOCKS = 1 << 22, /* of a component; bounds the time that a small file can ask for */
    WIDE = INT8_MIN,
    LARGEST_PACKED_BLOCK = sizeof(uint64_t) + DCTSIZE2 * (1 + sizeof(JCOEF)),
};

/* Each block is a bit for every coefficient that is not zero, and then those: as one byte, or as
 * WIDE and two more. A row that was never written has no bytes. */
struct packed_row {
    int8_t *bytes;
    size_t size;
};

/* libjpeg's header leaves this type to its memory manager. */
struct jvirt_barray_control {
    struct jvirt_barray_control *next;
    JDIMENSION width, height; /* in blocks */
    struct packed_row *rows;
    JBLOCKARRAY window; /* the rows that libjpeg last asked for, unpacked */
    JDIMENSION window_top, rows_to_pack;
    int8_t *scratch;
};

static int8_t *pack_block(const JCOEF *block, int8_t *start)
{
    enum { GROUP = 4 };
    static const JCOEF zeros[GROUP];
    uint64_t present = 0;
    int8_t *out = start + sizeof present;
    for (int group = 0; group < DCTSIZE2; group += GROUP) {
        if (memcmp(block + group, zeros, sizeof zeros) == 0)
            continue;
        for (int i = group; i < group + GROUP; i++) {
            present |= (uint64_t)(block[i] != 0) << i;
            if (abs(block[i]) <= INT8_MAX) {
                *out = (int8_t)block[i];
                out += block[i] != 0;
            } else {
                *out++ = WIDE;
                out = mempcpy(out, &block[i], sizeof(JCOEF));
            }
        }
    }
    memcpy(start, &present, sizeof present);
    return out;
}

static const int8_t *unpack_block(const int8_t *in, JCOEF *block)
{
    uint64_t present;
    memcpy(&present, in, sizeof present);
    for (in += sizeof present; present; present &= present - 1) {
        JCOEF *coefficient = &block[__builtin_ctzll(present)];
        *coefficient = *in++;
        if (*coefficient == WIDE) {
            memcpy(coefficient, in, sizeof(JCOEF));
            in += sizeof(JCOEF);
        }
    }
    return in;
}

static void pack_row(j_common_ptr jpeg, jvirt_barray_ptr array, JBLOCKROW blocks,
                     struct packed_row *row)
{
    struct block_store *store = jpeg->client_data;
    int8_t *end = array->scratch;
    for (JDIMENSION x = 0; x < array->width; x++)
        end = pack_block(blocks[x], end);
    size_t size = (size_t)(end - array->scratch);
    store->size += size - row->size;
    int8_t *bytes = size && store->size <= LARGEST_STORE ? realloc(row->bytes, size) : NULL;
    if (bytes)
        *row = (struct packed_row){memcpy(bytes, array->scratch, size), size};
    else
        ERREXIT1(jpeg, JERR_OUT_OF_MEMORY, 0);
}

static JBLOCKARRAY access_rows(j_common_ptr jpeg, jvirt_barray_ptr array, JDIMENSION top,
                               JDIMENSION count, boolean writable)
{
    if (top + count > array->height)
        ERREXIT(jpeg, JERR_BAD_VIRTUAL_ACCESS);
    for (JDIMENSION y = 0; y < array->rows_to_pack; y++)
        pack_row(jpeg, array, array->window[y], &array->rows[array->window_top + y]);
    for (JDIMENSION y = 0; y < count; y++) {
        const int8_t *in = array->rows[top + y].bytes;
        memset(array->window[y], 0, array->width * sizeof(JBLOCK));
        for (JDIMENSION x = 0; in && x < array->width; x++)
            in = unpack_block(in, array->window[y][x]);
    }
    array->window_top = top;
    array->rows_to_pack = writable ? count : 0;
    return array->window;
}

static jvirt_barray_ptr request_array(j_common_ptr jpeg, int pool, boolean zeroed, JDIMENSION width,
                                      JDIMENSION height, JDIMENSION window_rows)
{
    (void)zeroed; /* they always are */
    struct block_store *store = jpeg->client_data;
    struct jpeg_memory_mgr *memory = jpeg->mem;
    if ((uint64_t)width * height > MOST_BLOCKS)
        ERREXIT1(jpeg, JERR_OUT_OF_MEMORY, 0);
    jvirt_barray_ptr array = memory->alloc_small(jpeg, pool, sizeof *array);
    *array = (struct jvirt_barray_control){
        .next = store->arrays,
        .width = width,
        .height = height,
        .rows = memory->alloc_large(jpeg, pool, height * sizeof *array->rows),
        .window = memory->alloc_barray(jpeg, pool, width, window_rows),
        .scratch = memory->alloc_large(jpeg, pool, (size_t)width * LARGEST_PACKED_BLOCK),
    };
    memset(array->rows, 0, height * sizeof *array->rows);
    store->arrays = array;
    return array;
}

void block_store_attach(struct block_store *store, struct jpeg_decompress_struct *jpeg)
{
    uint64_t blocks = 0;
    for (int i = 0; i < jpeg->num_components; i++)
        blocks +=
            (uint64_t)jpeg->comp_info[i].width_in_blocks * jpeg->comp_info[i].height_in_blocks;
    if (blocks * sizeof(JBLOCK) <= SMALL_PICTURE)
        return;
    jpeg->client_data = store;
    jpeg->mem->request_virt_barray = request_array;
    jpeg->mem->access_virt_barray = access_rows;
}

void block_store_free(struct block_store *store)
{
    FOR_EACH(struct jvirt_barray_control, array, store->arrays)
        for (JDIMENSION y = 0; y < array->height; y++)
            free(array->rows[y].bytes);
    *store = (struct block_store){0};
}
