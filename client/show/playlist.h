/* The order of a slide show. Its folders are read afresh for every round. */
#pragma once

#include "base/basics.h"

struct playlist_entry {
    char *path;
    uint64_t lot; /* its place in a shuffled round */
};

struct round {
    int64_t number; /* from 1; going back may take it lower */
    struct playlist_entry *entries;
    int count, capacity;
};

/* A search starts at the picture that is shown, and may cross into one more round. */
struct playlist {
    char *const *sources; /* ends in NULL */
    bool shuffle, once;
    uint64_t seed;
    struct round shown_round, crossed_round;
    int shown, candidate, direction;
    bool crossed;
};

bool is_folder(const char *path);

void playlist_open(struct playlist *playlist, char *const *sources, bool shuffle, bool once);
void playlist_close(struct playlist *playlist);

/* The picture so many steps from the one that is shown, and then each further one that way. A path
 * lasts until the next call. NULL once the search has run out. */
const char *playlist_search(struct playlist *playlist, int steps);
const char *playlist_search_on(struct playlist *playlist);

/* The search has ended at the picture that is now shown. */
void playlist_accept(struct playlist *playlist);
