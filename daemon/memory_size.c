#include "daemon/memory_size.h"

#include "protocol/fields.h"
#include "protocol/quota.h"

#include <sys/resource.h>
#include <uv.h>

enum { LARGEST_BUDGET = 512 << 20 };

static uint64_t smaller(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

/* These caps count a mapping whole, however little of it has been touched. */
static uint64_t mapping_cap(void)
{
    struct rlimit space = {RLIM_INFINITY}, data = {RLIM_INFINITY};
    getrlimit(RLIMIT_AS, &space);
    getrlimit(RLIMIT_DATA, &data);
    return smaller(space.rlim_cur, data.rlim_cur);
}

/* Such as systemd's MemoryMax=. */
static uint64_t control_group_cap(void)
{
    uint64_t cap = uv_get_constrained_memory();
    return cap ? cap : UINT64_MAX;
}

struct budget memory_budget(size_t wanted)
{
    uint64_t cap = smaller(mapping_cap(), control_group_cap());
    uint64_t suited = smaller(smaller(LARGEST_BUDGET, uv_get_total_memory() / 3), cap / 3 * 2);
    return (struct budget){
        .bytes = wanted ? wanted : (size_t)suited,
        .counts_mappings = mapping_cap() / LINEA_RAM_SIZE < 2UL * LIMIT_CLIENTS,
    };
}
