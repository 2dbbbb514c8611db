#include "base/names.h"

#include <string.h>

enum { LONGEST_NAME = 32 };

/* Not toupper(): a client's locale must not change the grammar. */
static int fold(char c)
{
    return c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c;
}

struct slice slice_of(const char *text)
{
    return (struct slice){text, strlen(text)};
}

bool slice_is(struct slice slice, const char *name)
{
    for (size_t i = 0; i < slice.length; i++)
        if (!name[i] || fold(slice.text[i]) != fold(name[i]))
            return false;
    return !name[slice.length];
}

/* Insertions, deletions, replacements and swaps of neighbours. */
static size_t edit_distance(struct slice a, struct slice b)
{
    size_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= a.length; i++) {
        for (size_t j = 0; j <= b.length; j++) {
            if (!i || !j) {
                cost[i][j] = i + j;
                continue;
            }
            size_t replace = cost[i - 1][j - 1] + (fold(a.text[i - 1]) != fold(b.text[j - 1]));
            cost[i][j] = min_size(replace, min_size(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && fold(a.text[i - 1]) == fold(b.text[j - 2]) &&
                fold(a.text[i - 2]) == fold(b.text[j - 1]))
                cost[i][j] = min_size(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[a.length][b.length];
}

void suggestion_consider(struct suggestion *suggestion, const char *name)
{
    struct slice word = suggestion->word, candidate = slice_of(name);
    if (word.length > LONGEST_NAME || candidate.length > LONGEST_NAME)
        return;
    size_t distance = edit_distance(word, candidate);
    bool plausible = distance <= 1 + word.length / 5;
    if (plausible && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = name;
        suggestion->distance = distance;
    }
}
