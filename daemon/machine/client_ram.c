#include "daemon/machine/client_ram.h"

/* The session's `ram_written` has a bit for each block. */
enum { BLOCK_SIZE = LINEA_RAM_SIZE / 64, MODEST_BLOCKS = 2 };

static size_t cost(const struct budget *budget, uint64_t blocks)
{
    if (blocks && budget->counts_mappings)
        return LINEA_RAM_SIZE;
    return (size_t)__builtin_popcountll(blocks) * BLOCK_SIZE;
}

uint8_t *ram_bytes(struct session *session)
{
    if (!session->ram)
        session->ram = form_memory_new(LINEA_RAM_SIZE);
    return session->ram;
}

static uint64_t blocks_between(int64_t low, int64_t high)
{
    low = low < 0 ? 0 : low;
    high = high > LINEA_RAM_SIZE ? LINEA_RAM_SIZE : high;
    if (low >= high)
        return 0;
    return UINT64_MAX << low / BLOCK_SIZE & UINT64_MAX >> (63 - (high - 1) / BLOCK_SIZE);
}

bool ram_commit(struct session *session, int64_t low, int64_t high, struct problem *problem)
{
    struct machine *machine = session->machine;
    struct budget *budget = &machine->budget;
    uint64_t blocks = session->ram_written | blocks_between(low, high);
    if (blocks == session->ram_written)
        return true;
    size_t more = cost(budget, blocks) - cost(budget, session->ram_written);
    bool is_modest = __builtin_popcountll(blocks) <= MODEST_BLOCKS;
    if (more && !budget_allows_ram(budget, machine->screen.mode, more, is_modest, problem))
        return false;
    budget->ram_taken += more;
    session->ram_written = blocks;
    return true;
}

void ram_trim(struct session *session)
{
    if (session->ram && !session->ram_written)
        ram_free(session);
}

void ram_free(struct session *session)
{
    struct budget *budget = &session->machine->budget;
    budget->ram_taken -= cost(budget, session->ram_written);
    session->ram_written = 0;
    form_memory_free(session->ram);
    session->ram = NULL;
}
