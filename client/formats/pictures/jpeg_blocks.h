/* libjpeg holds every coefficient of a progressive JPEG until its last scan: 288 MB for 48 million
 * pixels in full colour. Most are zero, so this store keeps only the others. */
#pragma once

#include <stdio.h>

#include <jpeglib.h>

struct block_store {
    struct jvirt_barray_control *arrays; /* one for each component */
    size_t size;
};

/* Call it just before jpeg_start_decompress(). It leaves a small picture to libjpeg. */
void block_store_attach(struct block_store *store, struct jpeg_decompress_struct *jpeg);

/* Call it before jpeg_destroy_decompress(). */
void block_store_free(struct block_store *store);
