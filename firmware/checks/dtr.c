/* Preloaded into a program, this tells of each request to raise a serial port's DTR. */

#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/ioctl.h>

int ioctl(int file, unsigned long request, ...) {
    va_list rest;
    va_start(rest, request);
    void *argument = va_arg(rest, void *);
    va_end(rest);

    if ((request == TIOCMBIS || request == TIOCMSET) && *(int *)argument & TIOCM_DTR) fputs("DTR is raised\n", stderr);
    int (*usual)(int, unsigned long, ...) = dlsym(RTLD_NEXT, "ioctl");
    return usual(file, request, argument);
}
