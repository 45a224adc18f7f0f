// Runs the example on a desktop.

#include <stdio.h>

#include "flight.h"

void follow_route(uint32_t drone, const uint32_t *stops, size_t length) {
    printf("drone %u:", (unsigned)drone);
    for (size_t i = 0; i < length; i++) printf(" %u", (unsigned)stops[i]);
    printf("\n");
}

int main(void) {
    int status = fly();
    if (status != ORIENTEER_OK) fprintf(stderr, "error: %s\n", orienteer_status_text(status));
    return status;
}
