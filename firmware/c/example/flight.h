#include "orienteer.h"

#define TRY(call)                                    \
    do {                                             \
        orienteer_status status = (call);            \
        if (status != ORIENTEER_OK) return status;   \
    } while (0)

enum { SITES = 8, DRONES = 2 };

// Plans, then replans. Returns an orienteer_status.
int fly(void);

// The platform's part: it is given each route that is planned.
void follow_route(uint32_t drone, const uint32_t *stops, size_t length);

static inline orienteer_status hand_over_routes(orienteer_planner *planner) {
    for (uint32_t drone = 0; drone < DRONES; drone++) {
        uint32_t stops[SITES];
        size_t length;
        TRY(orienteer_get_route(planner, drone, stops, SITES, &length));
        follow_route(drone, stops, length);
    }
    return ORIENTEER_OK;
}
