// The mission of flight.c, kept in flash, and replanned from a GPS fix and its clock. It takes the
// place of flight.c, and needs the mission's bytes:
//
//     orienteer convert inspection.json --to postcard --bare --output inspection.postcard
//     xxd -i <inspection.postcard >inspection.inc

#include "flight.h"

static const uint8_t mission[] = {
#include "inspection.inc"
};

static uint8_t memory[ORIENTEER_COMPACT_BYTES(SITES, DRONES)];
static orienteer_planner *planner;

static orienteer_status plan(void) {
    const orienteer_settings settings = {.size = sizeof settings, .seed = 1};
    TRY(orienteer_replan(planner, &settings));
    TRY(orienteer_step(planner, 2000));
    return hand_over_routes(planner);
}

int fly(void) {
    const orienteer_config config = {.size = sizeof config, .stops = SITES, .vehicles = DRONES,
                                     .profile = ORIENTEER_PROFILE_COMPACT};
    orienteer_units units = {.size = sizeof units};
    TRY(orienteer_init_from_file(memory, sizeof memory, &config, mission, sizeof mission, &planner));
    TRY(orienteer_load_units(planner, mission, sizeof mission));
    TRY(orienteer_get_units(planner, &units));
    TRY(plan());

    // At 08:01 UTC drone 1 is down. Drone 0 has finished at site 0, and has three minutes left.
    const orienteer_position fix = {.latitude = 47.39903, .longitude = 8.54596, .altitude = -3.2};
    const double unix_time = 1803888060;
    TRY(orienteer_visit_stop(planner, 0));
    TRY(orienteer_report_fix(planner, 0, fix, unix_time - units.begins_at_unix_time, 180));
    TRY(orienteer_lose_vehicle(planner, 1));
    return plan();
}
