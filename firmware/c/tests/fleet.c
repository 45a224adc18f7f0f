// Tests `prefer` and the features of fleets from C.

#include "rig.h"

enum {
    EVERY_FEATURE = ORIENTEER_CONFIG_SEVERAL_WINDOWS | ORIENTEER_CONFIG_SPEEDS | ORIENTEER_CONFIG_WIND |
                    ORIENTEER_CONFIG_SHIFTS | ORIENTEER_CONFIG_SKILLS | ORIENTEER_CONFIG_LOADS |
                    ORIENTEER_CONFIG_GROUPS | ORIENTEER_CONFIG_SCORE_OVER_TIME | ORIENTEER_CONFIG_DISCS
};

static void the_soonest_plan_shares_the_work(void) {
    for (uint32_t prefer = 0; prefer < 2; prefer++) {
        begin(0, 2, 2, 1000, 0);
        OK(orienteer_set_prefer(planner, prefer));
        assert(score() == 3);
        uint32_t stops[2];
        size_t length;
        OK(orienteer_get_route(planner, 0, stops, 2, &length));
        assert((length == 1) == (prefer == ORIENTEER_PREFER_SOONEST));
    }
}

static void speed_and_wind_set_the_time(void) {
    begin(ORIENTEER_CONFIG_SPEEDS | ORIENTEER_CONFIG_WIND, 1, 1, 150, 0);
    assert(score() == 0);
    OK(orienteer_set_speed(planner, 0, 2, 1));
    assert(score() == 1 && sortie(0, 0).finish == 100);
    assert(orienteer_set_wind(planner, (orienteer_point){2, 0, 0}, 1) == ORIENTEER_WIND_TOO_STRONG);
    OK(orienteer_set_wind(planner, (orienteer_point){1, 0, 0}, 1));
    // Out at 3 and back at 1, each rounded up.
    assert(score() == 1 && sortie(0, 0).finish == 34 + 101);
    assert(orienteer_set_speed(planner, 0, 1, 1) == ORIENTEER_WIND_TOO_STRONG);
    assert(orienteer_set_speed(planner, 0, 0, 1) == ORIENTEER_OUT_OF_RANGE);
}

static void skills_and_loads_bar_stops(void) {
    begin(ORIENTEER_CONFIG_SKILLS | ORIENTEER_CONFIG_LOADS, 3, 1, 1000, 0);
    OK(orienteer_set_needs(planner, 2, 1ull << 63));
    assert(score() == 1 + 2);
    OK(orienteer_set_skills(planner, 0, 1ull << 63));
    for (uint32_t stop = 0; stop < 3; stop++) OK(orienteer_set_load(planner, stop, 5));
    OK(orienteer_set_capacity(planner, 0, 10));
    assert(score() == 2 + 3);
    OK(orienteer_set_capacity_left(planner, 0, 9));
    assert(score() == 3);
    OK(orienteer_set_capacity(planner, 0, ORIENTEER_UNLIMITED));
    assert(score() == 1 + 2 + 3);
}

static void a_shift_waits_on_the_ground_for_a_later_window(void) {
    begin(ORIENTEER_CONFIG_SEVERAL_WINDOWS | ORIENTEER_CONFIG_SHIFTS, 1, 1, 200, 50);
    assert(orienteer_add_window(planner, 0, 40, 60) == ORIENTEER_OUT_OF_ORDER);
    OK(orienteer_add_window(planner, 0, 900, 950));
    assert(orienteer_add_window(planner, 0, 960, 970) == ORIENTEER_TOO_MANY);
    assert(score() == 0 && orienteer_land(planner, 0, 0) == ORIENTEER_NO_SHIFT);
    orienteer_shift shift = {.size = sizeof shift, .close = 999};
    assert(orienteer_set_shift(planner, 0, &shift) == ORIENTEER_BAD_ARGUMENT);
    shift.flags = ORIENTEER_SHIFT_CLOSES;
    OK(orienteer_set_shift(planner, 0, &shift));
    assert(score() == 0);
    shift.close = 1000;
    OK(orienteer_set_shift(planner, 0, &shift));
    assert(score() == 1 && sortie(0, 0).launch == 800 && sortie(0, 0).finish == 1000);
}

static void sorties_are_flown_and_spent(void) {
    begin(ORIENTEER_CONFIG_SHIFTS, 2, 1, 300, 0);
    orienteer_shift shift = {.size = sizeof shift, .sorties = 4, .turnaround = 60};
    assert(orienteer_set_shift(planner, 0, &shift) == ORIENTEER_TOO_MANY);
    shift.sorties = 2;
    OK(orienteer_set_shift(planner, 0, &shift));
    uint32_t route[3];
    size_t length;
    assert(score() == 3);
    OK(orienteer_get_route(planner, 0, route, 3, &length));
    assert(length == 3 && route[1] == ORIENTEER_TURNAROUND);
    assert(sortie(0, 1).launch == sortie(0, 0).finish + 60 && sortie(0, 1).stops == 1);
    assert(orienteer_get_sortie(planner, 0, 2, &(orienteer_sortie){.size = 4}) == ORIENTEER_UNKNOWN_ID);

    // The first sortie comes back with nothing done.
    OK(orienteer_move_to_point(planner, 0, (orienteer_point){-10, 0, 0}, 10, 20));
    OK(orienteer_land(planner, 0, 500));
    assert(score() == 2 && sortie(0, 0).launch == 500);
    OK(orienteer_set_sorties_left(planner, 0, 2));
    assert(score() == 3);
    OK(orienteer_set_sorties_left(planner, 0, 0));
    assert(score() == 0);
}

static void what_is_lacking_is_named(void) {
    begin(0, 1, 1, 100, 0);
    assert(orienteer_add_window(planner, 0, 1, 2) == ORIENTEER_LACKS_SEVERAL_WINDOWS);
    assert(orienteer_set_speed(planner, 0, 1, 2) == ORIENTEER_LACKS_SPEEDS);
    assert(orienteer_set_wind(planner, (orienteer_point){1, 0, 0}, 2) == ORIENTEER_LACKS_WIND);
    assert(orienteer_set_shift(planner, 0, &(orienteer_shift){.size = 8, .sorties = 2}) == ORIENTEER_LACKS_SHIFTS);
    assert(orienteer_land(planner, 0, 0) == ORIENTEER_LACKS_SHIFTS);
    assert(orienteer_set_needs(planner, 0, 1) == ORIENTEER_LACKS_SKILLS);
    assert(orienteer_set_capacity_left(planner, 0, 1) == ORIENTEER_LACKS_LOADS);
    assert(strstr(orienteer_status_text(ORIENTEER_LACKS_SKILLS), "skills"));
}

static uint32_t draw(uint32_t below) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)(state >> 33) % below;
}

// There is one spare place for each vehicle, and no more.
static void ten_thousand_changes_need_no_more_memory(void) {
    enum { STOPS = 8, VEHICLES = 3, BUDGET = 4000 };
    begin(EVERY_FEATURE, STOPS, VEHICLES, BUDGET, 50);
    const orienteer_shift shift = {.size = sizeof shift, .sorties = 3, .turnaround = 20};
    for (uint32_t vehicle = 0; vehicle < VEHICLES; vehicle++) {
        OK(orienteer_set_shift(planner, vehicle, &shift));
        OK(orienteer_set_speed(planner, vehicle, 2 + vehicle, 2));
        OK(orienteer_set_skills(planner, vehicle, vehicle));
        OK(orienteer_set_capacity(planner, vehicle, 3));
    }
    for (uint32_t stop = 0; stop < STOPS; stop++) {
        OK(orienteer_add_window(planner, stop, 100 * stop + 60, 50000));
        OK(orienteer_set_needs(planner, stop, stop % 3));
        OK(orienteer_set_load(planner, stop, 1));
        OK(orienteer_set_group(planner, stop, stop / 2));
        OK(orienteer_add_score_point(planner, stop, 0, 90));
        OK(orienteer_add_score_point(planner, stop, 9000, 1 + stop));
        OK(orienteer_set_radius(planner, stop, 10 * stop));
    }
    for (uint32_t now = 0; now < 10000; now++) {
        const uint32_t vehicle = draw(VEHICLES);
        const orienteer_point point = {(int32_t)draw(400) - 200, (int32_t)draw(400) - 200, 0};
        switch (draw(6)) {
        case 0:
        case 1: OK(orienteer_move_to_point(planner, vehicle, point, now, BUDGET - draw(1000))); break;
        case 2: OK(orienteer_move_to_place(planner, vehicle, draw(1 + STOPS), now, BUDGET)); break;
        case 3:
            OK(orienteer_set_sorties_left(planner, vehicle, 1 + draw(2)));
            OK(orienteer_land(planner, vehicle, now + 20));
            OK(orienteer_set_sorties_left(planner, vehicle, 1 + draw(2)));
            break;
        case 4: OK(orienteer_set_capacity_left(planner, vehicle, 1 + draw(3))); break;
        default: OK(orienteer_set_wind(planner, point, 1000));
        }
        if (now % 10 == 0) {
            assert(replanned(300).score > 0);
            orienteer_status status = orienteer_get_sortie(planner, vehicle, 0, &(orienteer_sortie){.size = 4});
            assert(status == ORIENTEER_OK || status == ORIENTEER_UNKNOWN_ID);
        }
    }
    for (size_t at = bytes; at < sizeof memory; at++) assert(memory[at] == 0xA5);
}

int main(void) {
    the_soonest_plan_shares_the_work();
    speed_and_wind_set_the_time();
    skills_and_loads_bar_stops();
    a_shift_waits_on_the_ground_for_a_later_window();
    sorties_are_flown_and_spent();
    what_is_lacking_is_named();
    ten_thousand_changes_need_no_more_memory();
    return 0;
}
