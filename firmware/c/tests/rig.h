// A small planner for the tests of features.

#include <assert.h>
#include <string.h>

#include "orienteer.h"

#define OK(call) assert((call) == ORIENTEER_OK)

static uint8_t memory[1 << 16];
static size_t bytes;
static orienteer_planner *planner;
static const orienteer_settings settings = {.size = sizeof settings, .seed = 1};

// Vehicles at the origin, and stop n at (100, 100 n) with a score of n + 1 and a window until `close`.
// It takes exactly the memory asked for.
static inline void begin(uint32_t flags, uint32_t stops, uint32_t vehicles, uint32_t budget, uint32_t close) {
    orienteer_config config = {.size = sizeof config, .stops = stops, .vehicles = vehicles,
                               .places = 1 + stops + vehicles, .flags = flags};
    if (flags & ORIENTEER_CONFIG_SEVERAL_WINDOWS) config.windows_per_stop = 2;
    if (flags & ORIENTEER_CONFIG_SHIFTS) config.extra_sorties = 2 * vehicles;
    if (flags & ORIENTEER_CONFIG_SCORE_OVER_TIME) config.score_points = 2;
    OK(orienteer_memory_size(&config, &bytes));
    assert(bytes < sizeof memory);
    memset(memory, 0xA5, sizeof memory);
    OK(orienteer_init(memory, bytes, &config, &planner));
    OK(orienteer_add_point(planner, (orienteer_point){0, 0, 0}, NULL));
    const orienteer_vehicle vehicle = {.size = sizeof vehicle, .budget = budget};
    while (vehicles--) OK(orienteer_add_vehicle(planner, &vehicle, NULL));
    orienteer_stop stop = {.size = sizeof stop, .close = close, .flags = close ? ORIENTEER_STOP_WINDOW : 0};
    for (int32_t y = 0; stop.score++ < stops; y += 100) {
        OK(orienteer_add_point(planner, (orienteer_point){100, y, 0}, &stop.place));
        OK(orienteer_add_stop(planner, &stop, NULL));
    }
}

static inline orienteer_progress replanned(uint32_t calls) {
    orienteer_progress progress = {.size = sizeof progress};
    OK(orienteer_replan(planner, &settings));
    OK(orienteer_step(planner, calls));
    OK(orienteer_get_progress(planner, &progress));
    return progress;
}

static inline uint64_t score(void) { return replanned(2000).score; }

static inline orienteer_sortie sortie(uint32_t vehicle, uint32_t index) {
    orienteer_sortie found = {.size = sizeof found};
    OK(orienteer_get_sortie(planner, vehicle, index, &found));
    return found;
}
