// Tests a mission's units from C. It takes the postcard files of the example's mission and of the
// first release.

#include <math.h>
#include <stdio.h>

#include "rig.h"

static uint8_t file[1 << 14];

static orienteer_status load(const char *path) {
    FILE *stream = fopen(path, "rb");
    assert(stream);
    bytes = fread(file, 1, sizeof file, stream);
    fclose(stream);
    const orienteer_config config = {.size = sizeof config, .stops = 20, .vehicles = 4,
                                     .flags = ORIENTEER_CONFIG_WINDOWS};
    OK(orienteer_init_from_file(memory, sizeof memory, &config, file, bytes, &planner));
    assert(orienteer_report_place(planner, 0, 0, 1, 1) == ORIENTEER_NO_UNITS);
    assert(orienteer_load_units(planner, file, bytes - 1) == ORIENTEER_BAD_FILE);
    return orienteer_load_units(planner, file, bytes);
}

int main(int count, char **paths) {
    assert(count == 3 && load(paths[2]) == ORIENTEER_NO_UNITS && score() > 0);

    OK(load(paths[1]));
    orienteer_units units = {.size = sizeof units};
    OK(orienteer_get_units(planner, &units));
    assert(units.flags == (ORIENTEER_UNITS_TIME_OF_DAY | ORIENTEER_UNITS_UNIX_TIME));
    assert(units.begins_at_time_of_day == 9 * 3600 && units.epoch == 0);

    // The gate takes 15 s, and is 234.8 m from home at 8 m/s.
    const orienteer_position gate = {47.399, 8.546, 0};
    OK(orienteer_lose_vehicle(planner, 1));
    OK(orienteer_report_fix(planner, 0, gate, 100, 44.2));
    assert(score() == 0);
    OK(orienteer_report_fix(planner, 0, gate, 100, 44.5));
    assert(fabs(score() * units.score - 10) < 1e-9);
    assert(fabs(sortie(0, 0).finish / units.ticks_per_unit - (100 + 15 + 234.8 / 8)) < 0.1);

    assert(orienteer_report_fix(planner, 0, (orienteer_position){0, 0, 0}, 100, 50) == ORIENTEER_OUT_OF_RANGE);
    assert(orienteer_report_fix(planner, 0, gate, NAN, 50) == ORIENTEER_OUT_OF_RANGE);
    assert(orienteer_report_fix(planner, 2, gate, 100, 50) == ORIENTEER_UNKNOWN_ID);
    assert(orienteer_set_origin(planner, 0, 0, 0, 100, 1) == ORIENTEER_WRONG_METRIC);

    orienteer_visit visit = {.size = sizeof visit};
    orienteer_position position;
    orienteer_point point;
    OK(orienteer_get_visit(planner, 0, 0, &visit));
    OK(orienteer_get_position(planner, visit.at, &position));
    OK(orienteer_locate(planner, gate.latitude, gate.longitude, gate.altitude, &point));
    assert(fabs(position.latitude - gate.latitude) < 1e-8 && memcmp(&point, &visit.at, sizeof point) == 0);

    OK(orienteer_report_place(planner, 0, visit.place, 120, 44.5));
    assert(score() > 0 && fabs(sortie(0, 0).launch / units.ticks_per_unit - 120) < 1e-3);
    return 0;
}
