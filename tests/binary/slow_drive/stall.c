// Loaded into ids-lsp with LD_PRELOAD, this makes every path with "/drive/" in it act like a drive that does not answer.
// A call waits for as long as the file named by STALL_WHILE exists, and writes to it to tell that it is waiting.
// With STALL_ONLY_OPENING set, looking at a file still works, and only opening it waits.
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

static void stall(const char *path) {
    if (path == NULL || strstr(path, "/drive/") == NULL) return;
    int gate;
    while ((gate = REAL(open64)(getenv("STALL_WHILE"), O_WRONLY)) >= 0) {
        if (write(gate, "waiting", 7) < 0) abort();
        close(gate);
        usleep(10000);
    }
}

static void stall_look(const char *path) {
    if (getenv("STALL_ONLY_OPENING") == NULL) stall(path);
}

int statx(int folder, const char *path, int flags, unsigned mask, struct statx *result) {
    stall_look(path);
    return REAL(statx)(folder, path, flags, mask, result);
}

int stat64(const char *path, struct stat64 *result) {
    stall_look(path);
    return REAL(stat64)(path, result);
}

DIR *opendir(const char *path) {
    stall_look(path);
    return REAL(opendir)(path);
}

int open64(const char *path, int flags, ...) {
    va_list rest;
    va_start(rest, flags);
    int mode = flags & (O_CREAT | O_TMPFILE) ? va_arg(rest, int) : 0;
    va_end(rest);
    stall(path);
    return REAL(open64)(path, flags, mode);
}
