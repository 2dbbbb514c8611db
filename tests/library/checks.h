/* Each test starts with a new connection and a blank screen in low resolution. It says which pixels
 * it has drawn, and in the end the whole screen must be just those. */
#pragma once

#include "base/basics.h"

#include <linea/client.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 320, HEIGHT = 200, INK = 15, PATIENCE_MS = 20000 };

extern struct linea *st;

void add_test(const char *name, void (*run)(void));
#define TEST(name)                                            \
    static void name(void);                                   \
    __attribute__((constructor)) static void add_##name(void) \
    {                                                         \
        add_test(#name, name);                                \
    }                                                         \
    static void name(void)

_Noreturn void fail_check(const char *file, int line, const char *text);
#define CHECK(condition) ((condition) ? (void)0 : fail_check(__FILE__, __LINE__, #condition))
#define OK(call) CHECK((call) == 0)
#define FAILS(call, cause) CHECK((call) == -1 && strstr(linea_error(st), cause))

/* Checks the reply to a line of the text protocol. */
bool answers(const char *line, const char *expected);

void expect_box(int x1, int y1, int x2, int y2, int value);

/* Rows of hex digits, with a dot for a pixel that stays as it is. */
void expect_art(int x, int y, const char *const *rows);
#define EXPECT_ART(x, y, ...) expect_art(x, y, (const char *const[]){__VA_ARGS__, NULL})

/* What these lines of the text protocol draw on a blank screen, which is then blank again. */
void expect_as_drawn_by(const char *const *lines);
#define EXPECT_AS_DRAWN_BY(...) expect_as_drawn_by((const char *const[]){__VA_ARGS__, NULL})

void expect_nothing(void);
void check_screen(void);
