// Two drones plan an inspection on board, with no host and no heap, and replan when one is lost.

#include "flight.h"

enum { SECOND = 1000 }; // A tick is a millisecond.

static const struct {
    double latitude, longitude;
    uint32_t score;
} sites[SITES] = {
    {47.3990, 8.5460, 10}, {47.4005, 8.5440, 25}, {47.3985, 8.5410, 15}, {47.3950, 8.5420, 20},
    {47.3940, 8.5470, 30}, {47.3960, 8.5510, 10}, {47.3995, 8.5520, 35}, {47.4030, 8.5490, 40},
};

static uint8_t memory[ORIENTEER_COMPACT_BYTES(SITES, DRONES)];
static orienteer_planner *planner;
static const orienteer_settings settings = {.size = sizeof settings, .seed = 1};

static orienteer_status add_place(double latitude, double longitude, uint32_t *place) {
    orienteer_point point;
    TRY(orienteer_locate(planner, latitude, longitude, 0, &point));
    return orienteer_add_point(planner, point, place);
}

static orienteer_status build_problem(void) {
    orienteer_config config = {.size = sizeof config, .stops = SITES, .vehicles = DRONES,
                               .metric = ORIENTEER_METRIC_GEO, .profile = ORIENTEER_PROFILE_COMPACT};
    TRY(orienteer_init(memory, sizeof memory, &config, &planner));
    TRY(orienteer_set_origin(planner, 47.397, 8.545, 0, 5000, SECOND / 8.0)); // At 8 m/s.

    orienteer_vehicle drone = {.size = sizeof drone, .budget = 240 * SECOND};
    TRY(add_place(47.397, 8.545, &drone.start));
    for (int i = 0; i < DRONES; i++) TRY(orienteer_add_vehicle(planner, &drone, NULL));

    for (int i = 0; i < SITES; i++) {
        orienteer_stop stop = {.size = sizeof stop, .score = sites[i].score, .service = 15 * SECOND};
        TRY(add_place(sites[i].latitude, sites[i].longitude, &stop.place));
        TRY(orienteer_add_stop(planner, &stop, NULL));
    }
    return ORIENTEER_OK;
}

static orienteer_status control_loop(int periods) {
    for (int period = 0; period < periods; period++) {
        // Read the sensors and set the motors here; the planner gets what time is left.
        TRY(orienteer_step(planner, 4));
    }
    return hand_over_routes(planner);
}

int fly(void) {
    TRY(build_problem());
    TRY(orienteer_start(planner, &settings));
    TRY(control_loop(500));

    // A minute later drone 1 is down, and drone 0 has finished at site 0.
    orienteer_point here;
    TRY(orienteer_locate(planner, sites[0].latitude, sites[0].longitude, 0, &here));
    TRY(orienteer_retire_stop(planner, 0));
    TRY(orienteer_move_to_point(planner, 0, here, 60 * SECOND, 180 * SECOND));
    TRY(orienteer_lose_vehicle(planner, 1));
    TRY(orienteer_replan(planner, &settings));
    return control_loop(500);
}
