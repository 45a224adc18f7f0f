// Tests the C interface from C. Given a postcard file, it also prints what 300 steps make of it. A
// second argument says that the file has several windows, and may have any other feature.

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "orienteer.h"

#define OK(call) assert((call) == ORIENTEER_OK)

static uint8_t memory[1 << 20];
static const orienteer_settings settings = {.size = sizeof settings, .seed = 1};

static orienteer_progress progress_of(orienteer_planner *planner) {
    orienteer_progress progress = {.size = sizeof progress};
    OK(orienteer_get_progress(planner, &progress));
    return progress;
}

static void expect_route(orienteer_planner *planner, size_t count, const uint32_t *expected) {
    uint32_t stops[4];
    size_t length;
    OK(orienteer_step(planner, 2000));
    OK(orienteer_get_route(planner, 0, stops, 4, &length));
    assert(length == count && memcmp(stops, expected, count * sizeof *stops) == 0);
}

static void the_macro_bounds_the_memory(void) {
    for (uint32_t stops = 0; stops <= 60000; stops += 1 + stops / 8) {
        for (uint32_t vehicles = 0; vehicles <= 1000; vehicles += 1 + vehicles / 2) {
            orienteer_config config = {.size = sizeof config, .stops = stops, .vehicles = vehicles,
                                       .profile = ORIENTEER_PROFILE_COMPACT, .flags = ORIENTEER_CONFIG_WINDOWS};
            size_t bytes;
            OK(orienteer_memory_size(&config, &bytes));
            if (bytes > ORIENTEER_COMPACT_BYTES(stops, vehicles)) {
                fprintf(stderr, "%u stops and %u vehicles need %zu bytes: raise ORIENTEER_COMPACT_BYTES in "
                                "firmware/c/cbindgen.toml\n", stops, vehicles, bytes);
                exit(1);
            }
        }
    }
}

// A one-way ring 0 > 1 > 2 > 3 > 0, in exactly the memory asked for, at an odd address.
static void a_matrix_is_planned_and_replanned(void) {
    orienteer_config config = {.size = sizeof config, .stops = 3, .vehicles = 1, .places = 4,
                               .metric = ORIENTEER_METRIC_MATRIX, .flags = ORIENTEER_CONFIG_WINDOWS};
    orienteer_planner *planner;
    size_t bytes, length;
    OK(orienteer_memory_size(&config, &bytes));
    memset(memory, 0xA5, bytes + 2);
    assert(orienteer_init(memory + 1, bytes - 1, &config, &planner) == ORIENTEER_NO_MEMORY);
    OK(orienteer_init(memory + 1, bytes, &config, &planner));

    for (uint32_t i = 0; i < 4; i++) OK(orienteer_add_matrix_place(planner, NULL));
    for (uint32_t i = 0; i < 4; i++) OK(orienteer_set_leg(planner, i, (i + 1) % 4, 10));
    for (uint32_t i = 1; i < 3; i++) OK(orienteer_set_leg(planner, i, 0, 10));
    orienteer_vehicle vehicle = {.size = sizeof vehicle, .budget = 100};
    OK(orienteer_add_vehicle(planner, &vehicle, NULL));
    orienteer_stop stop = {.size = sizeof stop, .score = 5, .open = 15, .close = 90, .flags = ORIENTEER_STOP_WINDOW};
    for (stop.place = 1; stop.place < 3; stop.place++) OK(orienteer_add_stop(planner, &stop, NULL));

    assert(orienteer_step(planner, 1) == ORIENTEER_NOT_STARTED);
    OK(orienteer_start(planner, &settings));
    assert(orienteer_get_route(planner, 0, NULL, 0, &length) == ORIENTEER_NO_PLAN);
    expect_route(planner, 2, (uint32_t[]){0, 1});
    assert(orienteer_get_route(planner, 0, NULL, 0, &length) == ORIENTEER_NO_MEMORY && length == 2);
    assert(orienteer_get_route(planner, 1, NULL, 0, &length) == ORIENTEER_UNKNOWN_ID);
    assert(progress_of(planner).score == 10 && progress_of(planner).phase == ORIENTEER_PHASE_OPTIMAL);

    uint32_t id;
    OK(orienteer_add_stop(planner, &stop, &id));
    assert(id == 2 && orienteer_add_stop(planner, &stop, &id) == ORIENTEER_TOO_MANY);
    OK(orienteer_retire_stop(planner, 0));
    OK(orienteer_move_to_place(planner, 0, 1, 15, 30));
    assert(orienteer_step(planner, 1) == ORIENTEER_NOT_STARTED);
    OK(orienteer_replan(planner, &settings));
    expect_route(planner, 2, (uint32_t[]){1, 2});

    OK(orienteer_move_to_place(planner, 0, 1, 20, 9));
    OK(orienteer_replan(planner, &settings));
    OK(orienteer_step(planner, 2000));
    assert(progress_of(planner).phase == ORIENTEER_PHASE_INFEASIBLE && !progress_of(planner).has_plan);
    assert(memory[0] == 0xA5 && memory[bytes + 1] == 0xA5);
}

static void mistakes_get_their_own_statuses(void) {
    orienteer_config config = {.size = sizeof config, .stops = 2, .vehicles = 1};
    orienteer_planner *planner;
    orienteer_point point = {0, 0, 0};
    assert(orienteer_init(NULL, sizeof memory, &config, &planner) == ORIENTEER_BAD_ARGUMENT);
    assert(orienteer_step(NULL, 1) == ORIENTEER_BAD_ARGUMENT);
    OK(orienteer_init(memory, sizeof memory, &config, &planner));
    OK(orienteer_add_point(planner, point, NULL));

    assert(orienteer_add_point(planner, (orienteer_point){INT32_MAX, 0, 0}, NULL) == ORIENTEER_OUT_OF_RANGE);
    assert(orienteer_set_leg(planner, 0, 0, 1) == ORIENTEER_WRONG_METRIC);
    assert(orienteer_locate(planner, 0, 0, 0, &point) == ORIENTEER_WRONG_METRIC);
    assert(orienteer_retire_stop(planner, 65536) == ORIENTEER_UNKNOWN_ID);
    const uint32_t size = sizeof(orienteer_stop);
    assert(orienteer_add_stop(planner, &(orienteer_stop){.size = 0}, NULL) == ORIENTEER_BAD_ARGUMENT);
    assert(orienteer_add_stop(planner, &(orienteer_stop){.size = size, .close = 9}, NULL) == ORIENTEER_BAD_ARGUMENT);
    assert(orienteer_add_stop(planner, &(orienteer_stop){.size = size, .flags = 64}, NULL) == ORIENTEER_UNSUPPORTED);
    assert(orienteer_add_stop(planner, &(orienteer_stop){.size = size, .place = 1}, NULL) == ORIENTEER_UNKNOWN_ID);
    config.stops = UINT32_MAX;
    assert(orienteer_init(memory, sizeof memory, &config, &planner) == ORIENTEER_TOO_MANY);
    assert(strcmp(orienteer_status_text(-1), "unknown status") == 0);
}

static void a_refusal_leaves_the_search_running(void) {
    orienteer_config config = {.size = sizeof config, .stops = 2, .vehicles = 1};
    orienteer_planner *planner;
    OK(orienteer_init(memory, sizeof memory, &config, &planner));
    for (int32_t i = 0; i < 3; i++) OK(orienteer_add_point(planner, (orienteer_point){i % 2 * 10, i / 2 * 10, 0}, NULL));
    orienteer_vehicle vehicle = {.size = sizeof vehicle, .budget = 30};
    OK(orienteer_add_vehicle(planner, &vehicle, NULL));
    orienteer_stop stop = {.size = sizeof stop, .score = 5};
    for (stop.place = 1; stop.place < 3; stop.place++, stop.score--) OK(orienteer_add_stop(planner, &stop, NULL));
    OK(orienteer_start(planner, &settings));
    expect_route(planner, 1, (uint32_t[]){0});
    const orienteer_progress before = progress_of(planner);

    const orienteer_point far = {INT32_MAX, 0, 0}, near = {1, 0, 0};
    assert(orienteer_add_stop(planner, &stop, NULL) == ORIENTEER_TOO_MANY);
    assert(orienteer_add_vehicle(planner, &vehicle, NULL) == ORIENTEER_TOO_MANY);
    assert(orienteer_add_point(planner, far, NULL) == ORIENTEER_OUT_OF_RANGE);
    assert(orienteer_add_matrix_place(planner, NULL) == ORIENTEER_WRONG_METRIC);
    assert(orienteer_set_leg(planner, 0, 1, 1) == ORIENTEER_WRONG_METRIC);
    assert(orienteer_retire_stop(planner, 2) == ORIENTEER_UNKNOWN_ID);
    assert(orienteer_lose_vehicle(planner, 1) == ORIENTEER_UNKNOWN_ID);
    assert(orienteer_move_to_place(planner, 0, 9, 1, 1) == ORIENTEER_UNKNOWN_ID);
    assert(orienteer_move_to_point(planner, 0, far, 1, 1) == ORIENTEER_OUT_OF_RANGE);
    assert(orienteer_move_to_point(planner, 0, near, UINT32_MAX, 1) == ORIENTEER_OUT_OF_RANGE);
    assert(orienteer_set_prefer(planner, 2) == ORIENTEER_UNSUPPORTED);
    assert(orienteer_set_load(planner, 0, 1) == ORIENTEER_LACKS_LOADS);
    assert(orienteer_replan(planner, &(orienteer_settings){.size = 8, .algorithm = 9}) == ORIENTEER_UNSUPPORTED);

    assert(progress_of(planner).fingerprint == before.fingerprint);
    expect_route(planner, 1, (uint32_t[]){0});
    assert(progress_of(planner).steps > before.steps);
}

static void unannounced_windows_are_taken_while_the_search_fits(void) {
    orienteer_config config = {.size = sizeof config, .stops = 40, .vehicles = 1};
    orienteer_planner *planner;
    size_t bytes;
    OK(orienteer_memory_size(&config, &bytes));
    const orienteer_vehicle vehicle = {.size = sizeof vehicle, .budget = 30};
    const orienteer_stop plain = {.size = sizeof plain, .score = 1};
    const orienteer_stop timed = {.size = sizeof timed, .score = 1, .close = 9, .flags = ORIENTEER_STOP_WINDOW};

    for (uint32_t first_timed = 0; first_timed < 40; first_timed += 39) {
        OK(orienteer_init(memory, bytes, &config, &planner));
        OK(orienteer_add_point(planner, (orienteer_point){0, 0, 0}, NULL));
        OK(orienteer_add_vehicle(planner, &vehicle, NULL));
        uint32_t count = 0;
        orienteer_status status;
        while ((status = orienteer_add_stop(planner, count == first_timed ? &timed : &plain, NULL)) == ORIENTEER_OK) {
            OK(orienteer_replan(planner, &settings));
            count++;
        }
        assert(status == ORIENTEER_LACKS_WINDOWS && count > 30);
        OK(orienteer_replan(planner, &settings));
    }
    OK(orienteer_add_stop(planner, &plain, NULL));
}

static void structs_of_other_releases_work(void) {
    struct {
        orienteer_config config;
        uint32_t later_field;
    } newer = {{.size = sizeof newer, .stops = 2, .vehicles = 1}, 1};
    orienteer_planner *planner;
    assert(orienteer_init(memory, sizeof memory, &newer.config, &planner) == ORIENTEER_UNSUPPORTED);
    newer.later_field = 0;
    OK(orienteer_init(memory, sizeof memory, &newer.config, &planner));

    orienteer_config older = {.size = offsetof(orienteer_config, metric), .stops = 2, .vehicles = 1, .metric = 99};
    OK(orienteer_init(memory, sizeof memory, &older, &planner));
    OK(orienteer_start(planner, &settings));
    orienteer_progress progress = {.size = offsetof(orienteer_progress, score), .steps = 7, .score = 7};
    OK(orienteer_get_progress(planner, &progress));
    assert(progress.steps == 0 && progress.score == 7);
}

static void solve_file(const char *path, int is_fleet) {
    static uint8_t file[1 << 20];
    FILE *stream = fopen(path, "rb");
    assert(stream);
    size_t bytes = fread(file, 1, sizeof file, stream);
    fclose(stream);

    orienteer_config config = {.size = sizeof config, .stops = 1, .vehicles = 8};
    orienteer_planner *planner;
    if (is_fleet) {
        orienteer_status status = orienteer_init_from_file(memory, sizeof memory, &config, file, bytes, &planner);
        assert(status == ORIENTEER_LACKS_SEVERAL_WINDOWS);
        config.flags = ORIENTEER_CONFIG_SEVERAL_WINDOWS | ORIENTEER_CONFIG_SPEEDS | ORIENTEER_CONFIG_WIND |
                       ORIENTEER_CONFIG_SHIFTS | ORIENTEER_CONFIG_SKILLS | ORIENTEER_CONFIG_LOADS |
                       ORIENTEER_CONFIG_GROUPS | ORIENTEER_CONFIG_SCORE_OVER_TIME | ORIENTEER_CONFIG_DISCS;
        config.windows_per_stop = config.score_points = 8;
        config.extra_sorties = 20;
    }
    assert(orienteer_init_from_file(memory, sizeof memory, &config, file, bytes, &planner) == ORIENTEER_TOO_MANY);
    config.stops = 100;
    assert(orienteer_init_from_file(memory, sizeof memory, &config, file, bytes - 1, &planner) == ORIENTEER_BAD_FILE);
    OK(orienteer_init_from_file(memory, sizeof memory, &config, file, bytes, &planner));
    OK(orienteer_start(planner, &settings));
    while (progress_of(planner).phase <= ORIENTEER_PHASE_SEARCHING && progress_of(planner).steps < 300) {
        OK(orienteer_step(planner, 1));
    }
    printf("%016llx\n", (unsigned long long)progress_of(planner).fingerprint);
}

int main(int count, char **arguments) {
    the_macro_bounds_the_memory();
    a_matrix_is_planned_and_replanned();
    mistakes_get_their_own_statuses();
    a_refusal_leaves_the_search_running();
    unannounced_windows_are_taken_while_the_search_fits();
    structs_of_other_releases_work();
    if (count > 1) solve_file(arguments[1], count > 2);
    return 0;
}
