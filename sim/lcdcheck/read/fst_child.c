/* The child process that runs GTKWave's library. */
#include "lcdcheck/read/fst.h"

#include <errno.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include <fstapi.h>

enum { FEMTO = -15, MAX_EXPONENT = 3 };

typedef struct {
    void *fst;
    FILE *out;
    uint64_t ticks;
    uint32_t switches_passed; /* of $dumpoff and $dumpon */
    bool paused;
} server_t;

static void limit(int resource, uint64_t most)
{
    struct rlimit now;
    if (getrlimit(resource, &now) == 0 && most < now.rlim_cur) {
        now.rlim_cur = most;
        setrlimit(resource, &now);
    }
}

static void exit_as_damaged(int signal_number)
{
    (void)signal_number;
    /* The library uses what malloc returns without looking at it. */
    /* NOLINTNEXTLINE(bugprone-signal-handler): POSIX lets a handler read errno */
    _exit(errno == ENOMEM ? FST_EXIT_NO_MEMORY : FST_EXIT_DAMAGED);
}

static void confine(fst_limits_t limits)
{
    limit(RLIMIT_CORE, 0);
    limit(RLIMIT_FSIZE, limits.file_bytes);
    limit(RLIMIT_CPU, limits.seconds);
#ifndef __SANITIZE_ADDRESS__ /* which reserves terabytes */
    limit(RLIMIT_AS, limits.memory_bytes);
#endif
    signal(SIGSEGV, exit_as_damaged);
    signal(SIGXFSZ, SIG_DFL);
}

static void put(server_t *server, fst_record_t record, const char *text)
{
    record.length = (uint32_t)strlen(text);
    fwrite(&record, sizeof record, 1, server->out);
    fwrite(text, 1, record.length, server->out);
}

static uint64_t tick_fs(int exponent)
{
    uint64_t fs = exponent >= FEMTO && exponent <= MAX_EXPONENT;
    for (int i = FEMTO; i < exponent; i++) {
        fs *= 10;
    }
    return fs;
}

static bool is_bits(unsigned type)
{
    return type != FST_VT_VCD_REAL && type != FST_VT_VCD_REAL_PARAMETER &&
           type != FST_VT_VCD_REALTIME && type != FST_VT_SV_SHORTREAL &&
           type != FST_VT_GEN_STRING && type != FST_VT_VCD_PORT;
}

static void put_signal(server_t *server, const struct fstHierVar *var)
{
    char path[FST_MAX_TEXT];
    const char *scope = fstReaderGetCurrentFlatScope(server->fst);
    bool has_scope = *scope != '\0';
    snprintf(path, sizeof path, "%s%s%s", scope, has_scope ? "." : "", var->name);
    put(server,
        (fst_record_t){.kind = FST_SIGNAL,
                       .number = var->handle,
                       .width = is_bits(var->typ) ? var->length : 0,
                       .name_at = (uint32_t)strlen(scope) + has_scope},
        path);
}

static bool put_header(server_t *server)
{
    void *fst = server->fst;
    uint64_t signals = 0;
    if (!fstReaderIterateHierRewind(fst)) {
        return false;
    }
    put(server, (fst_record_t){.kind = FST_UNIT, .number = tick_fs(fstReaderGetTimescale(fst))},
        "");
    for (const struct fstHier *item; (item = fstReaderIterateHier(fst)) != NULL;) {
        if (item->htyp == FST_HT_SCOPE) {
            fstReaderPushScope(fst, item->u.scope.name, NULL);
        } else if (item->htyp == FST_HT_UPSCOPE) {
            fstReaderPopScope(fst);
        } else if (item->htyp == FST_HT_VAR) {
            put_signal(server, &item->u.var);
            signals++;
        }
    }
    /* The names come last in the file, and the library takes a cut in them for their end. */
    if (signals < fstReaderGetVarCount(fst)) {
        return false;
    }
    put(server, (fst_record_t){.kind = FST_HEADER_END}, "");
    return fflush(server->out) == 0;
}

static void put_time(server_t *server, uint64_t ticks)
{
    void *fst = server->fst;
    if (ticks != server->ticks) {
        put(server, (fst_record_t){.kind = FST_TIME, .number = ticks}, "");
        server->ticks = ticks;
    }
    while (server->switches_passed < fstReaderGetNumberDumpActivityChanges(fst) &&
           fstReaderGetDumpActivityChangeTime(fst, server->switches_passed) <= ticks) {
        bool on = fstReaderGetDumpActivityChangeValue(fst, server->switches_passed++) != 0;
        if (on && server->paused) {
            put(server, (fst_record_t){.kind = FST_RESUMED}, "");
        }
        server->paused = !on;
    }
}

static void put_value(void *user, uint64_t ticks, fstHandle handle, const unsigned char *digits)
{
    server_t *server = user;
    put_time(server, ticks);
    if (!server->paused) {
        put(server, (fst_record_t){.kind = FST_VALUE, .number = handle}, (const char *)digits);
    }
}

static bool put_changes(server_t *server, int socket)
{
    fstHandle handle = 0;
    fstReaderClrFacProcessMaskAll(server->fst);
    while (read(socket, &handle, sizeof handle) == sizeof handle) {
        fstReaderSetFacProcessMask(server->fst, handle);
    }
    /* Where memory runs out or a seek fails, the library stops as if the file had ended. */
    if (!fstReaderIterBlocks(server->fst, put_value, server, NULL) || errno == ENOMEM ||
        fstReaderGetFseekFailed(server->fst)) {
        return false;
    }
    uint64_t end = fstReaderGetEndTime(server->fst);
    put_time(server, end > server->ticks ? end : server->ticks);
    put(server, (fst_record_t){.kind = FST_END}, "");
    return fflush(server->out) == 0;
}

int fst_serve(int file, int socket, fst_limits_t limits)
{
    /* The library takes only a name, and makes its temporary files beside it if it can. */
    char name[32];
    snprintf(name, sizeof name, "/dev/fd/%d", file);
    lseek(file, 0, SEEK_SET);
    confine(limits);
    errno = 0;

    server_t server = {.fst = fstReaderOpen(name), .out = fdopen(socket, "wb")};
    if (server.fst != NULL && server.out != NULL && put_header(&server) &&
        put_changes(&server, socket)) {
        return 0;
    }
    return errno == ENOMEM ? FST_EXIT_NO_MEMORY : FST_EXIT_DAMAGED;
}
