// Tests groups, scores that change with time, and discs from C.

#include <math.h>

#include "rig.h"

static orienteer_visit visit(uint32_t index) {
    orienteer_visit found = {.size = sizeof found};
    OK(orienteer_get_visit(planner, 0, index, &found));
    return found;
}

static uint32_t reason(uint32_t stop) {
    uint32_t found;
    OK(orienteer_get_skip_reason(planner, stop, &found));
    return found;
}

static void one_stop_of_a_group_is_visited(void) {
    begin(ORIENTEER_CONFIG_GROUPS, 4, 1, 2000, 0);
    for (uint32_t stop = 1; stop < 4; stop++) OK(orienteer_set_group(planner, stop, 1));
    assert(score() == 1 + 4);
    assert(reason(3) == ORIENTEER_SKIP_NONE && reason(2) == ORIENTEER_SKIP_GROUP_SERVED);
    OK(orienteer_retire_stop(planner, 3));
    assert(score() == 1 + 3);
    OK(orienteer_visit_stop(planner, 2));
    assert(score() == 1 && reason(1) == ORIENTEER_SKIP_RETIRED);
}

static void a_visit_pays_what_its_time_is_worth(void) {
    begin(ORIENTEER_CONFIG_SCORE_OVER_TIME, 2, 1, 250, 0);
    OK(orienteer_add_score_point(planner, 0, 0, 80));
    OK(orienteer_add_score_point(planner, 0, 400, 0));
    assert(score() == 60 && reason(1) == ORIENTEER_SKIP_OUT_OF_REACH);
    assert(visit(0).stop == 0 && visit(0).arrive == 100 && visit(0).paid == 60 && visit(0).at.x == 100);
    assert(orienteer_get_visit(planner, 0, 1, &(orienteer_visit){.size = 4}) == ORIENTEER_UNKNOWN_ID);
}

static void a_disc_is_served_from_its_near_edge(void) {
    begin(ORIENTEER_CONFIG_DISCS, 1, 1, 130, 0);
    assert(score() == 0);
    OK(orienteer_set_radius(planner, 0, 40));
    assert(score() == 1);
    const orienteer_visit served = visit(0);
    assert(hypot(served.at.x - 100, served.at.y) <= 40 && served.at.x <= 65 && served.east < -ORIENTEER_EDGE / 2);
    assert(sortie(0, 0).finish == 2 * served.arrive);

    // A replan begins with the old plan at its spot.
    orienteer_progress progress = replanned(0);
    while (!progress.has_plan) {
        OK(orienteer_step(planner, 1));
        OK(orienteer_get_progress(planner, &progress));
    }
    assert(progress.steps == 0 && progress.score == 1 && visit(0).east == served.east);
    for (size_t at = bytes; at < sizeof memory; at++) assert(memory[at] == 0xA5);
}

// Good to a part in ten thousand within a kilometre of 47.4 degrees north.
static double metres_apart(orienteer_position a, orienteer_position b) {
    return hypot((a.latitude - b.latitude) * 111179, (a.longitude - b.longitude) * 75487);
}

// Coarse ticks make the rounding large: it is what must not take a spot out of the disc.
static void a_spot_on_the_globe_is_within_its_radius(double ticks_per_metre, double bearing) {
    const orienteer_config config = {.size = sizeof config, .stops = 1, .vehicles = 1,
                                     .metric = ORIENTEER_METRIC_GEO, .flags = ORIENTEER_CONFIG_DISCS};
    const orienteer_position base = {47.4, 8.5, 400};
    const orienteer_position mast = {47.4 + 0.003 * cos(bearing), 8.5 + 0.004 * sin(bearing), 400};
    orienteer_stop stop = {.size = sizeof stop, .score = 1};
    orienteer_point point;
    OK(orienteer_init(memory, sizeof memory, &config, &planner));
    OK(orienteer_set_origin(planner, base.latitude, base.longitude, base.altitude, 1000, ticks_per_metre));
    OK(orienteer_add_point(planner, (orienteer_point){0, 0, 0}, NULL));
    OK(orienteer_add_vehicle(planner, &(orienteer_vehicle){.size = sizeof(orienteer_vehicle), .budget = 900000}, NULL));
    OK(orienteer_locate(planner, mast.latitude, mast.longitude, mast.altitude, &point));
    OK(orienteer_add_point(planner, point, &stop.place));
    OK(orienteer_add_stop(planner, &stop, NULL));
    OK(orienteer_set_geo_radius(planner, 0, 100));
    assert(score() == 1);

    assert(orienteer_set_geo_radius(planner, 0, 800) == ORIENTEER_OUT_OF_RANGE);
    assert(orienteer_set_geo_radius(planner, 0, -1) == ORIENTEER_OUT_OF_RANGE);
    assert(orienteer_set_geo_radius(planner, 0, NAN) == ORIENTEER_OUT_OF_RANGE);
    assert(orienteer_set_geo_radius(planner, 1, 5) == ORIENTEER_UNKNOWN_ID);
    assert(orienteer_set_radius(planner, 0, 5) == ORIENTEER_WRONG_METRIC);

    orienteer_position spot;
    OK(orienteer_get_position(planner, visit(0).at, &spot));
    assert(metres_apart(spot, mast) < 100.01 && metres_apart(spot, mast) > 99 - 7 / ticks_per_metre);
    assert(metres_apart(spot, base) * 0.9999 * ticks_per_metre < visit(0).arrive);
    assert(fabs(spot.altitude - mast.altitude) < 3.1 / ticks_per_metre);
}

static void what_is_lacking_is_named(void) {
    begin(0, 1, 1, 100, 0);
    assert(orienteer_set_group(planner, 0, 0) == ORIENTEER_LACKS_GROUPS);
    assert(orienteer_add_score_point(planner, 0, 1, 2) == ORIENTEER_LACKS_SCORE_OVER_TIME);
    assert(orienteer_set_radius(planner, 0, 9) == ORIENTEER_LACKS_DISCS);
    assert(orienteer_set_geo_radius(planner, 0, 9) == ORIENTEER_LACKS_DISCS);
    assert(strstr(orienteer_status_text(ORIENTEER_LACKS_DISCS), "discs"));

    orienteer_config config = {.size = sizeof config, .stops = 1, .score_points = 2};
    assert(orienteer_memory_size(&config, &bytes) == ORIENTEER_UNSUPPORTED);
    config.flags = ORIENTEER_CONFIG_SCORE_OVER_TIME;
    config.score_points = 0;
    assert(orienteer_memory_size(&config, &bytes) == ORIENTEER_OUT_OF_RANGE);
    config.score_points = 33;
    assert(orienteer_memory_size(&config, &bytes) == ORIENTEER_TOO_MANY);

    config = (orienteer_config){.size = sizeof config, .stops = 1, .metric = ORIENTEER_METRIC_MATRIX,
                                .flags = ORIENTEER_CONFIG_DISCS};
    OK(orienteer_init(memory, sizeof memory, &config, &planner));
    OK(orienteer_add_matrix_place(planner, NULL));
    OK(orienteer_add_stop(planner, &(orienteer_stop){.size = sizeof(orienteer_stop)}, NULL));
    assert(orienteer_set_radius(planner, 0, 9) == ORIENTEER_WRONG_METRIC);
    assert(orienteer_set_geo_radius(planner, 0, 9) == ORIENTEER_WRONG_METRIC);
}

static void a_refusal_leaves_the_search_running(void) {
    begin(ORIENTEER_CONFIG_GROUPS | ORIENTEER_CONFIG_SCORE_OVER_TIME | ORIENTEER_CONFIG_DISCS, 2, 1, 1000, 0);
    OK(orienteer_add_score_point(planner, 0, 5, 7));
    OK(orienteer_add_score_point(planner, 0, 6, 7));
    uint32_t unused;
    replanned(0);
    assert(orienteer_get_skip_reason(planner, 0, &unused) == ORIENTEER_NO_PLAN);
    const orienteer_progress before = replanned(100);

    assert(orienteer_set_group(planner, 0, 2) == ORIENTEER_UNKNOWN_ID);
    assert(orienteer_set_group(planner, 2, 0) == ORIENTEER_UNKNOWN_ID);
    assert(orienteer_visit_stop(planner, 2) == ORIENTEER_UNKNOWN_ID);
    assert(orienteer_add_score_point(planner, 0, 6, 9) == ORIENTEER_OUT_OF_ORDER);
    assert(orienteer_add_score_point(planner, 0, 7, 9) == ORIENTEER_TOO_MANY);
    assert(orienteer_add_score_point(planner, 1, 7, UINT32_MAX) == ORIENTEER_OUT_OF_RANGE);
    assert(orienteer_set_radius(planner, 0, UINT32_MAX) == ORIENTEER_OUT_OF_RANGE);
    assert(orienteer_set_radius(planner, 2, 5) == ORIENTEER_UNKNOWN_ID);
    assert(orienteer_set_geo_radius(planner, 0, 5) == ORIENTEER_WRONG_METRIC);
    assert(orienteer_get_skip_reason(planner, 2, &unused) == ORIENTEER_UNKNOWN_ID);

    orienteer_progress after = {.size = sizeof after};
    OK(orienteer_get_progress(planner, &after));
    assert(after.fingerprint == before.fingerprint && after.score == 7 + 2 && score() == 7 + 2);
}

int main(void) {
    one_stop_of_a_group_is_visited();
    a_visit_pays_what_its_time_is_worth();
    a_disc_is_served_from_its_near_edge();
    for (int turn = 0; turn < 100; turn++) a_spot_on_the_globe_is_within_its_radius(turn % 2 ? 125 : 0.2, turn);
    what_is_lacking_is_named();
    a_refusal_leaves_the_search_running();
    return 0;
}
