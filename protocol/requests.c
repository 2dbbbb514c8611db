#include "protocol/requests.h"

#define AS_TYPE(opcode, name, head, tail, unit, least, answer, usage) \
    {name, head, usage, TAIL_##tail, unit, least, answer},
const struct request_type request_types[] = {REQUESTS(AS_TYPE)};

bool request_find(struct slice name, enum opcode *found, struct problem *problem)
{
    struct slice bare = name;
    if (name.length == 5 && name.text[0] == '$')
        bare = (struct slice){name.text + 1, 4};
    for (int i = 0; i < OP_COUNT; i++) {
        if (slice_is(bare, request_types[i].name)) {
            *found = i;
            return true;
        }
    }
    if (slice_is(name, "label") || slice_is(name, "measure") || slice_is(name, "show"))
        return refuse(
            problem,
            "%.*s is a command of the linea program, not a request; pipe the script to `linea`",
            SLICE(name));
    struct suggestion suggestion = {.word = name};
    for (int i = 0; i < OP_COUNT; i++)
        suggestion_consider(&suggestion, request_types[i].name);
    if (suggestion.best)
        return refuse(problem, "unknown request %.*s; did you mean %s?", SLICE(name),
                      suggestion.best);
    return refuse(problem, "unknown request %.*s; `linea --help` lists them", SLICE(name));
}

bool request_is_answered(const struct request *request)
{
    enum answer answer = request_types[request->opcode].answer;
    return answer == ANSWERED || (answer == IF_BARE && !request->length);
}

bool refuse_usage(enum opcode opcode, const char *fault, struct problem *problem)
{
    const struct request_type *type = &request_types[opcode];
    return refuse(problem, "%s; write: %s %s", fault, type->name,
                  *type->usage ? type->usage : "[FIELD=VALUE ...]");
}
