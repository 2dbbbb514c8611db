#include "daemon/machine/budget.h"

/* The screen, and the frame that is shown. */
static size_t screen_cost(struct mode mode)
{
    return 2 * mode_bytes(mode);
}

size_t budget_for_buffers(const struct budget *budget)
{
    return budget->bytes / 6;
}

static size_t room_beside(const struct budget *budget, size_t taken)
{
    size_t room = budget->bytes - budget_for_buffers(budget);
    return room > taken ? room - taken : 0;
}

bool budget_allows_mode(const struct budget *budget, struct mode mode, struct problem *problem)
{
    return !budget->bytes || screen_cost(mode) <= room_beside(budget, budget->ram_taken) ||
           budget_refuse(budget, "a screen of that size", problem);
}

bool budget_allows_ram(const struct budget *budget, struct mode mode, size_t more, bool is_modest,
                       struct problem *problem)
{
    size_t kept_for_screen = budget->bytes / 4; /* so that a larger mode can still be had */
    if (screen_cost(mode) > kept_for_screen)
        kept_for_screen = screen_cost(mode);
    size_t room = room_beside(budget, kept_for_screen);
    return !budget->bytes || budget->ram_taken + more <= (is_modest ? room : room / 4 * 3) ||
           budget_refuse(budget, "more of this client's RAM", problem);
}

bool budget_refuse(const struct budget *budget, const char *what, struct problem *problem)
{
    return refuse(problem,
                  "out of memory: the budget of %zu MiB (linead --memory) has no room for %s",
                  budget->bytes >> 20, what);
}
