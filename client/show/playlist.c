#include "client/show/playlist.h"

#include "base/log.h"
#include "client/formats/file.h"

#include <fts.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

bool is_folder(const char *path)
{
    struct stat status;
    return strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static void round_free(struct round *round)
{
    for (int i = 0; i < round->count; i++)
        free(round->entries[i].path);
    free(round->entries);
    *round = (struct round){0};
}

static void add_path(struct round *round, const char *path)
{
    if (round->count == round->capacity) {
        int capacity = 2 * round->capacity + 16;
        void *entries = reallocarray(round->entries, (size_t)capacity, sizeof *round->entries);
        if (entries) {
            round->entries = entries;
            round->capacity = capacity;
        }
    }
    char *copy = round->count < round->capacity ? strdup(path) : NULL;
    if (copy)
        round->entries[round->count++] = (struct playlist_entry){copy};
    else
        log_line("warning: skipping %s: out of memory", path);
}

/* So that 2.jpg comes before 10.jpg. */
static int by_name(const FTSENT **a, const FTSENT **b)
{
    return strverscmp((*a)->fts_name, (*b)->fts_name);
}

/* With a dot go half-copied files and a Mac's notes on each; @eaDir has a NAS's thumbnails. */
static bool is_hidden(const FTSENT *entry)
{
    return entry->fts_level > FTS_ROOTLEVEL &&
           (*entry->fts_name == '.' || strcmp(entry->fts_name, "@eaDir") == 0);
}

/* A folder that cannot be read is listed like a file, so that it gets the same warning. */
static void add_folder(struct round *round, char *folder)
{
    FTS *walk = fts_open((char *[]){folder, NULL}, FTS_LOGICAL | FTS_NOCHDIR, by_name);
    if (!walk) {
        add_path(round, folder);
        return;
    }
    for (FTSENT *entry; (entry = fts_read(walk));) {
        const char *name = entry->fts_name;
        bool may_be_picture = name_is_of_picture(name) || !*name_extension(name);
        if (is_hidden(entry))
            fts_set(walk, entry, FTS_SKIP);
        else if (entry->fts_info == FTS_DNR || (entry->fts_info == FTS_F && may_be_picture))
            add_path(round, entry->fts_path);
    }
    fts_close(walk);
}

/* A hash, not a random number: a round that is read again, or gone back to, keeps its order. */
static uint64_t draw_lot(const char *path, uint64_t seed, int64_t round_number)
{
    const uint64_t odd = 0x9e3779b97f4a7c15;
    uint64_t lot = seed + (uint64_t)round_number * odd;
    do {
        lot = (lot ^ lot >> 32 ^ (uint8_t)*path) * odd;
    } while (*path++);
    return lot;
}

static int by_lot(const void *a, const void *b)
{
    const struct playlist_entry *first = a, *second = b;
    return (first->lot > second->lot) - (first->lot < second->lot);
}

static void swap_with_next(struct round *round, int place)
{
    struct playlist_entry entry = round->entries[place];
    round->entries[place] = round->entries[place + 1];
    round->entries[place + 1] = entry;
}

/* No picture comes twice running, so two can only take turns. */
static void shuffle(struct round *round, uint64_t seed)
{
    struct playlist_entry *entries = round->entries;
    int64_t number = round->count > 2 ? round->number : 0;
    for (int i = 0; i < round->count; i++)
        entries[i].lot = draw_lot(entries[i].path, seed, number);
    qsort(entries, (size_t)round->count, sizeof *entries, by_lot);
    bool was_last = round->count > 2;
    uint64_t earlier_lot = draw_lot(entries[0].path, seed, number - 1);
    for (int i = 1; was_last && i < round->count; i++)
        was_last = draw_lot(entries[i].path, seed, number - 1) <= earlier_lot;
    if (was_last)
        swap_with_next(round, 0);
}

static void read_round(const struct playlist *playlist, struct round *round, int64_t number)
{
    round_free(round);
    round->number = number;
    for (char *const *source = playlist->sources; *source; source++) {
        if (is_folder(*source))
            add_folder(round, *source);
        else
            add_path(round, *source);
    }
    if (playlist->shuffle && round->count)
        shuffle(round, playlist->seed);
}

void playlist_open(struct playlist *playlist, char *const *sources, bool shuffled, bool once)
{
    *playlist = (struct playlist){sources, shuffled, once};
    if (getrandom(&playlist->seed, sizeof playlist->seed, GRND_NONBLOCK) < 0) /* early in a boot */
        playlist->seed = (uint64_t)time(NULL) ^ (uint64_t)getpid() << 32;
}

void playlist_close(struct playlist *playlist)
{
    round_free(&playlist->shown_round);
    round_free(&playlist->crossed_round);
}

/* shuffle() cannot foresee which files will be skipped as broken, or what a folder will lose. */
static bool would_repeat(const struct playlist *playlist, const char *path)
{
    const struct round *before = &playlist->shown_round;
    return playlist->shuffle && playlist->crossed && playlist->direction > 0 && before->count &&
           strcmp(path, before->entries[playlist->shown].path) == 0;
}

static const char *move(struct playlist *playlist, int steps)
{
    struct round *round = playlist->crossed ? &playlist->crossed_round : &playlist->shown_round;
    int next = playlist->candidate + steps;
    if (next < 0 || next >= round->count) {
        if (playlist->crossed || (playlist->once && round->count))
            return NULL;
        int beyond = next < 0 ? -next - 1 : next - max_int(round->count, 1);
        int64_t number = round->number + playlist->direction;
        round = &playlist->crossed_round;
        read_round(playlist, round, number);
        if (!round->count)
            return NULL;
        playlist->crossed = true;
        beyond %= round->count;
        next = next < 0 ? round->count - 1 - beyond : beyond;
    }
    if (next + 1 < round->count && would_repeat(playlist, round->entries[next].path))
        swap_with_next(round, next);
    playlist->candidate = next;
    return round->entries[next].path;
}

const char *playlist_search(struct playlist *playlist, int steps)
{
    playlist->candidate = playlist->shown;
    playlist->direction = steps < 0 ? -1 : 1;
    playlist->crossed = false;
    return move(playlist, steps);
}

const char *playlist_search_on(struct playlist *playlist)
{
    return move(playlist, playlist->direction);
}

void playlist_accept(struct playlist *playlist)
{
    if (playlist->crossed) {
        round_free(&playlist->shown_round);
        playlist->shown_round = playlist->crossed_round;
        playlist->crossed_round = (struct round){0};
    }
    playlist->shown = playlist->candidate;
    playlist->crossed = false;
}
