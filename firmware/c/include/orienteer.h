// Orienteer: plans routes for a team of vehicles, in the caller's memory and on the caller's clock.
//
// - Every call that can fail returns an orienteer_status. A refused one leaves the problem, the
//   search and the plan as they were.
// - A call that adds to or changes the problem ends the search. Its best plan is kept for a replan.
// - Set the `size` of each struct to its sizeof, and zero what you do not need: zero is always the
//   default. Later releases only append fields, so old programs keep working.
// - Times are ticks of a length that you choose, at most 250,000,000. Coordinates are in the
//   distance covered in one tick. Ids count from 0 in the order of adding.
// - A pointer must be valid for its type. One for an id may be NULL; any other NULL is refused.
// - There is no global state. Do not use one planner from two threads at once.

#ifndef ORIENTEER_H
#define ORIENTEER_H

// Generated from firmware/c/src: run `UPDATE_HEADER=1 cargo test` there after a change.

#include <stddef.h>
#include <stdint.h>

// A compile-time upper bound on orienteer_memory_size, for a static array. It holds for points,
// no flag but ORIENTEER_CONFIG_WINDOWS, ORIENTEER_PROFILE_COMPACT, ORIENTEER_TABLE_NONE and the
// default `places`.
#define ORIENTEER_COMPACT_BYTES(stops, vehicles) (2048u + 112u * (stops) + 288u * (vehicles))

// The straight line between points, rounded up, plus `metric_parameter` ticks (at most 255).
#define ORIENTEER_METRIC_ROUND_UP 0

// Points from orienteer_locate: no leg is shorter than the WGS84 geodesic.
#define ORIENTEER_METRIC_GEO 1

// Travel times from orienteer_set_leg.
#define ORIENTEER_METRIC_MATRIX 2

// The straight line in multiples of `metric_parameter`, rounded to the nearest.
#define ORIENTEER_METRIC_ROUND_NEAREST 3

// The straight line in multiples of `metric_parameter`, rounded down.
#define ORIENTEER_METRIC_ROUND_DOWN 4

// The best search.
#define ORIENTEER_PROFILE_STANDARD 0

// A search that needs less memory. Its plans differ from the standard profile's.
#define ORIENTEER_PROFILE_COMPACT 1

// Legs are computed when needed: least memory.
#define ORIENTEER_TABLE_NONE 0

// Two bytes for each ordered pair of places.
#define ORIENTEER_TABLE_TRIANGLE 1

// Four bytes for each ordered pair of stops, starts and ends: fastest.
#define ORIENTEER_TABLE_SQUARE 2

// Some stop will have a time window, for which the search needs more memory.
#define ORIENTEER_CONFIG_WINDOWS 1

// Room for orienteer_add_window, up to `windows_per_stop`. It includes ORIENTEER_CONFIG_WINDOWS.
#define ORIENTEER_CONFIG_SEVERAL_WINDOWS 2

// Room for orienteer_set_speed.
#define ORIENTEER_CONFIG_SPEEDS 4

// Room for orienteer_set_wind.
#define ORIENTEER_CONFIG_WIND 8

// Room for orienteer_set_shift, and for `extra_sorties`.
#define ORIENTEER_CONFIG_SHIFTS 16

// Room for orienteer_set_skills and orienteer_set_needs.
#define ORIENTEER_CONFIG_SKILLS 32

// Room for orienteer_set_capacity and orienteer_set_load.
#define ORIENTEER_CONFIG_LOADS 64

// Room for orienteer_set_group.
#define ORIENTEER_CONFIG_GROUPS 128

// Room for orienteer_add_score_point, up to `score_points`.
#define ORIENTEER_CONFIG_SCORE_OVER_TIME 256

// Room for orienteer_set_radius and orienteer_set_geo_radius. With ORIENTEER_METRIC_GEO it adds 5
// ticks to each leg, for the rounding of where a stop is served.
#define ORIENTEER_CONFIG_DISCS 512

// The capacity of a vehicle that can carry anything, as it can by default.
#define ORIENTEER_UNLIMITED 4294967295

// The vehicle must be at its end by `close`.
#define ORIENTEER_SHIFT_CLOSES 1

// The time for orienteer_set_leg of a link that does not exist.
#define ORIENTEER_NO_WAY 4294967295

// Every plan must visit the stop.
#define ORIENTEER_STOP_REQUIRED 1

// `open` and `close` bound the start of service.
#define ORIENTEER_STOP_WINDOW 2

// The route ends at `end`, and not back at the start.
#define ORIENTEER_VEHICLE_HAS_END 1

// The route ends at its last stop.
#define ORIENTEER_VEHICLE_ENDS_ANYWHERE 2

// Among plans of equal score, the least travel time, summed over the vehicles.
#define ORIENTEER_PREFER_SHORTEST 0

// Among plans of equal score, the earliest finish of the last vehicle; then the shortest.
#define ORIENTEER_PREFER_SOONEST 1

// Ruin and recreate under simulated annealing. It improves for as long as it is stepped.
#define ORIENTEER_ALGORITHM_ANNEAL 0

// The published baseline.
#define ORIENTEER_ALGORITHM_CLASSIC 1

// Appends the highest score that fits until nothing does.
#define ORIENTEER_ALGORITHM_GREEDY 2

// Setting up; there is no plan yet.
#define ORIENTEER_PHASE_PREPARING 0

// More steps may find a better plan. Every higher phase is final.
#define ORIENTEER_PHASE_SEARCHING 1

// No plan scores more, and the search for better routes has ended.
#define ORIENTEER_PHASE_OPTIMAL 2

// The algorithm has run its course.
#define ORIENTEER_PHASE_FINISHED 3

// No plan can exist.
#define ORIENTEER_PHASE_INFEASIBLE 4

// In a route: the vehicle goes home here, and launches again.
#define ORIENTEER_TURNAROUND 65535

// `begins_at_time_of_day` is known.
#define ORIENTEER_UNITS_TIME_OF_DAY 1

// `begins_at_unix_time` is known.
#define ORIENTEER_UNITS_UNIX_TIME 2

// The plan visits the stop.
#define ORIENTEER_SKIP_NONE 0

// No vehicle that may serve it can do so and still reach its end, even with no other stop.
#define ORIENTEER_SKIP_OUT_OF_REACH 1

// Some vehicle could, were it not for its windows.
#define ORIENTEER_SKIP_WINDOW_IMPOSSIBLE 2

// Nothing rules it out, and the budget went to other stops.
#define ORIENTEER_SKIP_LOST_TO_BETTER 3

// It is visited or cancelled, or orienteer_visit_stop has retired it with its group.
#define ORIENTEER_SKIP_RETIRED 4

// No vehicle has all the skills that it needs.
#define ORIENTEER_SKIP_UNSKILLED 5

// Its load is above the capacity of every vehicle that has the skills.
#define ORIENTEER_SKIP_TOO_HEAVY 6

// The plan visits another stop of its group.
#define ORIENTEER_SKIP_GROUP_SERVED 7

// The whole radius, in `east` and `north` of orienteer_visit.
#define ORIENTEER_EDGE 32767

// A problem, its search and its last plan. It lies in the memory given to orienteer_init, which
// must stay where it is. There is nothing to free.
typedef struct orienteer_planner orienteer_planner;

// ORIENTEER_OK, or why a call was refused. Later releases may add codes.
typedef int32_t orienteer_status;

// What a planner has room for.
typedef struct orienteer_config {
  // sizeof(orienteer_config).
  uint32_t size;
  // The most stops, those added in flight included.
  uint32_t stops;
  // The most vehicles.
  uint32_t vehicles;
  // The most points, or rows of the matrix. 0 gives one for each stop and three for each
  // vehicle: its start, its end and its position in flight.
  uint32_t places;
  // An ORIENTEER_METRIC constant.
  uint32_t metric;
  // See the metric.
  uint32_t metric_parameter;
  // An ORIENTEER_PROFILE constant.
  uint32_t profile;
  // An ORIENTEER_TABLE constant, for orienteer_memory_size. A planner uses the fastest table
  // that its memory has room for; the plans are the same.
  uint32_t table;
  // ORIENTEER_CONFIG flags.
  uint32_t flags;
  // With ORIENTEER_CONFIG_SEVERAL_WINDOWS, the most windows of one stop: from 2 to 32.
  uint32_t windows_per_stop;
  // With ORIENTEER_CONFIG_SHIFTS, the team's sorties beyond each vehicle's first; at most 1,500.
  uint32_t extra_sorties;
  // With ORIENTEER_CONFIG_SCORE_OVER_TIME, the most score points of one stop: from 1 to 32.
  uint32_t score_points;
} orienteer_config;

// Lets a vehicle launch at any time from its `departure` on, and more than once. Its budget and
// capacity then count from each launch. Every sortie but the last ends at its start, its home.
typedef struct orienteer_shift {
  // sizeof(orienteer_shift).
  uint32_t size;
  // The most sorties. 0 means 1.
  uint32_t sorties;
  // The least time on the ground between two sorties.
  uint32_t turnaround;
  // With ORIENTEER_SHIFT_CLOSES, when the shift is over.
  uint32_t close;
  // ORIENTEER_SHIFT flags.
  uint32_t flags;
} orienteer_shift;

// A position; each coordinate is at most 1,000,000,000 in size.
typedef struct orienteer_point {
  // The first coordinate.
  int32_t x;
  // The second coordinate.
  int32_t y;
  // The third coordinate; 0 on a plane.
  int32_t z;
} orienteer_point;

// A WGS84 position; or x, y and z, for a mission on a plane that comes from a file.
typedef struct orienteer_position {
  // In degrees.
  double latitude;
  // In degrees, from -180 to 180.
  double longitude;
  // In metres.
  double altitude;
} orienteer_position;

// Somewhere worth visiting.
typedef struct orienteer_stop {
  // sizeof(orienteer_stop).
  uint32_t size;
  // Where it is.
  uint32_t place;
  // What it pays; at most 2,000,000,000.
  uint32_t score;
  // The time spent there.
  uint32_t service;
  // With ORIENTEER_STOP_WINDOW, the earliest start of service. An early vehicle waits.
  uint32_t open;
  // With ORIENTEER_STOP_WINDOW, the latest start of service.
  uint32_t close;
  // ORIENTEER_STOP flags.
  uint32_t flags;
} orienteer_stop;

// A member of the team.
typedef struct orienteer_vehicle {
  // sizeof(orienteer_vehicle).
  uint32_t size;
  // The place where it starts.
  uint32_t start;
  // With ORIENTEER_VEHICLE_HAS_END, the place where it ends.
  uint32_t end;
  // When it leaves, on the clock of the windows.
  uint32_t departure;
  // How long it may take from then, for travel, waiting and service.
  uint32_t budget;
  // ORIENTEER_VEHICLE flags.
  uint32_t flags;
} orienteer_vehicle;

// How to search.
typedef struct orienteer_settings {
  // sizeof(orienteer_settings).
  uint32_t size;
  // An ORIENTEER_ALGORITHM constant.
  uint32_t algorithm;
  // The seed of the random stream. The host's default is 1.
  uint64_t seed;
  // For the classic algorithm's temperatures: the ticks in your unit of time. 0 means 1.
  float ticks_per_unit;
  // Likewise, the integer score of your unit of score. 0 means 1.
  float score_per_unit;
} orienteer_settings;

// How far the search has come.
typedef struct orienteer_progress {
  // sizeof(orienteer_progress); set it before the call.
  uint32_t size;
  // An ORIENTEER_PHASE constant.
  uint32_t phase;
  // The steps so far, without the set-up.
  uint64_t steps;
  // The score of the best plan; 0 if there is none.
  uint64_t score;
  // A hash of the search's state, equal to the host's after the same steps.
  uint64_t fingerprint;
  // 1 if there is a feasible plan, else 0.
  uint32_t has_plan;
  // 0.
  uint32_t reserved;
} orienteer_progress;

// What the integers of a mission from a file stand for.
typedef struct orienteer_units {
  // sizeof(orienteer_units); set it before the call.
  uint32_t size;
  // ORIENTEER_UNITS flags.
  uint32_t flags;
  // The mission's time at tick 0, which is its first departure.
  double epoch;
  // The ticks in one of its units of time: a second, if it has latitudes or says when it begins.
  double ticks_per_unit;
  // What an integer score of 1 is worth.
  double score;
  // The seconds since midnight, where the mission is, at its time 0.
  double begins_at_time_of_day;
  // The seconds since 1970 at its time 0, if it gives a date and an offset from UTC.
  double begins_at_unix_time;
} orienteer_units;

// One flight of a vehicle.
typedef struct orienteer_sortie {
  // sizeof(orienteer_sortie); set it before the call.
  uint32_t size;
  // When to launch: as late as can be without finishing later. For a vehicle that is under way
  // or has no shift, the time that you gave.
  uint32_t launch;
  // When it is over, at the earliest.
  uint32_t finish;
  // How many of the route's stops it serves.
  uint32_t stops;
} orienteer_sortie;

// One line of a vehicle's timetable.
typedef struct orienteer_visit {
  // sizeof(orienteer_visit); set it before the call.
  uint32_t size;
  // The stop.
  uint32_t stop;
  // When the vehicle gets there.
  uint32_t arrive;
  // How long it then waits for a window to open.
  uint32_t wait;
  // When service is done.
  uint32_t leave;
  // The score that it earns.
  uint32_t paid;
  // Where to serve it: its place, or a point of its disc. Zero with a matrix.
  // orienteer_get_position gives its latitude and longitude.
  struct orienteer_point at;
  // The same as a share of the radius, towards x or the east, up to ORIENTEER_EDGE. On a disc
  // from a file this is exact, while `at` is rounded, and may be 3 ticks outside.
  int32_t east;
  // Likewise towards y or the north.
  int32_t north;
  // The stop's place.
  uint32_t place;
} orienteer_visit;

// Done.
#define ORIENTEER_OK 0

// A pointer is NULL, or a struct lacks its `size` or the flag for a field that is set.
#define ORIENTEER_BAD_ARGUMENT 1

// A constant, flag, field or file version is unknown to this release.
#define ORIENTEER_UNSUPPORTED 2

// The memory or the array is too small.
#define ORIENTEER_NO_MEMORY 3

// There are more stops, vehicles, places, windows, sorties or score points than the configuration
// or the library allows.
#define ORIENTEER_TOO_MANY 4

// There is no such stop, vehicle, place, group, sortie or visit.
#define ORIENTEER_UNKNOWN_ID 5

// A coordinate, radius, time, score or unit is out of range.
#define ORIENTEER_OUT_OF_RANGE 6

// The call does not suit the configured metric, or no origin is set.
#define ORIENTEER_WRONG_METRIC 7

// No search has been started since the problem last changed.
#define ORIENTEER_NOT_STARTED 8

// The search has no feasible plan, or none yet.
#define ORIENTEER_NO_PLAN 9

// The postcard file is damaged.
#define ORIENTEER_BAD_FILE 10

// The memory has no room for windows; see ORIENTEER_CONFIG_WINDOWS.
#define ORIENTEER_LACKS_WINDOWS 11

// The configuration lacks ORIENTEER_CONFIG_SEVERAL_WINDOWS or, if it has that flag, the library was
// built without the feature.
#define ORIENTEER_LACKS_SEVERAL_WINDOWS 12

// Likewise for ORIENTEER_CONFIG_SPEEDS.
#define ORIENTEER_LACKS_SPEEDS 13

// Likewise for ORIENTEER_CONFIG_WIND.
#define ORIENTEER_LACKS_WIND 14

// Likewise for ORIENTEER_CONFIG_SHIFTS.
#define ORIENTEER_LACKS_SHIFTS 15

// Likewise for ORIENTEER_CONFIG_SKILLS.
#define ORIENTEER_LACKS_SKILLS 16

// Likewise for ORIENTEER_CONFIG_LOADS.
#define ORIENTEER_LACKS_LOADS 17

// Windows overlap, windows or score points are out of order, or a shift closes before the vehicle's
// departure.
#define ORIENTEER_OUT_OF_ORDER 18

// The vehicle has no shift.
#define ORIENTEER_NO_SHIFT 19

// The wind would be as fast as a vehicle.
#define ORIENTEER_WIND_TOO_STRONG 20

// As ORIENTEER_LACKS_SEVERAL_WINDOWS, for ORIENTEER_CONFIG_GROUPS.
#define ORIENTEER_LACKS_GROUPS 21

// Likewise for ORIENTEER_CONFIG_SCORE_OVER_TIME.
#define ORIENTEER_LACKS_SCORE_OVER_TIME 22

// Likewise for ORIENTEER_CONFIG_DISCS.
#define ORIENTEER_LACKS_DISCS 23

// The file is from a release that kept no units, or orienteer_load_units has not been called.
#define ORIENTEER_NO_UNITS 24

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// Gives the bytes of memory that a planner with this configuration needs.
orienteer_status orienteer_memory_size(const struct orienteer_config *config, size_t *bytes);

// Makes a planner with an empty problem in `memory`, which may have any alignment and content.
orienteer_status orienteer_init(void *memory,
                                size_t bytes,
                                const struct orienteer_config *config,
                                struct orienteer_planner **planner);

// As orienteer_init, but with the problem of a postcard file, and with that file's metric. The
// configuration must have room for the problem and its features. See also orienteer_load_units.
// The file is not needed afterwards.
orienteer_status orienteer_init_from_file(void *memory,
                                          size_t bytes,
                                          const struct orienteer_config *config,
                                          const uint8_t *file,
                                          size_t file_bytes,
                                          struct orienteer_planner **planner);

// Gives a vehicle a shift. One that is under way keeps its home and battery, and its present
// sortie is the first of `sorties`.
orienteer_status orienteer_set_shift(struct orienteer_planner *planner,
                                     uint32_t vehicle,
                                     const struct orienteer_shift *shift);

// Gives a stop one more window, which opens after its last has closed. The first is its own.
orienteer_status orienteer_add_window(struct orienteer_planner *planner,
                                      uint32_t stop,
                                      uint32_t open,
                                      uint32_t close);

// Says that a vehicle covers `distance` in `ticks`, in place of 1 in 1; in wind this is its
// airspeed. With points scaled for 12 m/s, a vehicle that does 8 m/s has 8 and 12.
orienteer_status orienteer_set_speed(struct orienteer_planner *planner,
                                     uint32_t vehicle,
                                     uint32_t distance,
                                     uint32_t ticks);

// Says that the air moves by `displacement` in `ticks`, before the flight or during it. Set the
// speeds first, as it must be slower than every vehicle. Needs ORIENTEER_METRIC_ROUND_UP or
// ORIENTEER_METRIC_GEO. With the latter, take a point downwind of the origin less the origin's. It
// is one vector for the whole frame, so its error grows by 0.016 % of the wind for each kilometre.
orienteer_status orienteer_set_wind(struct orienteer_planner *planner,
                                    struct orienteer_point displacement,
                                    uint32_t ticks);

// Sets the skills that a vehicle has, one bit each.
orienteer_status orienteer_set_skills(struct orienteer_planner *planner,
                                      uint32_t vehicle,
                                      uint64_t skills);

// Sets the skills that a vehicle must all have to serve a stop.
orienteer_status orienteer_set_needs(struct orienteer_planner *planner,
                                     uint32_t stop,
                                     uint64_t skills);

// Sets the most load of each of a vehicle's sorties, or ORIENTEER_UNLIMITED.
orienteer_status orienteer_set_capacity(struct orienteer_planner *planner,
                                        uint32_t vehicle,
                                        uint32_t capacity);

// Sets what a stop takes of a capacity.
orienteer_status orienteer_set_load(struct orienteer_planner *planner,
                                    uint32_t stop,
                                    uint32_t load);

// Sets the frame for orienteer_locate: a centre in degrees, the lowest altitude of the mission and
// a radius in metres (at most 300 km), and the ticks that a metre takes. Needs
// ORIENTEER_METRIC_GEO. Set it once, before the first point.
orienteer_status orienteer_set_origin(struct orienteer_planner *planner,
                                      double latitude,
                                      double longitude,
                                      double altitude,
                                      double radius,
                                      double ticks_per_metre);

// Gives the point of a WGS84 position, in degrees and metres.
orienteer_status orienteer_locate(struct orienteer_planner *planner,
                                  double latitude,
                                  double longitude,
                                  double altitude,
                                  struct orienteer_point *point);

// Gives the position of a point: the reverse of orienteer_locate.
orienteer_status orienteer_get_position(struct orienteer_planner *planner,
                                        struct orienteer_point point,
                                        struct orienteer_position *position);

// Adds a place at a point.
orienteer_status orienteer_add_point(struct orienteer_planner *planner,
                                     struct orienteer_point point,
                                     uint32_t *place);

// Adds a place to the matrix, with no way to or from it until orienteer_set_leg.
orienteer_status orienteer_add_matrix_place(struct orienteer_planner *planner, uint32_t *place);

// Sets the matrix's travel time from one place to another, or ORIENTEER_NO_WAY.
orienteer_status orienteer_set_leg(struct orienteer_planner *planner,
                                   uint32_t from,
                                   uint32_t to,
                                   uint32_t time);

// Adds a stop, before the flight or during it. Without ORIENTEER_CONFIG_WINDOWS, a problem with
// windows may grow only while its search fits the memory; then comes ORIENTEER_LACKS_WINDOWS.
orienteer_status orienteer_add_stop(struct orienteer_planner *planner,
                                    const struct orienteer_stop *stop,
                                    uint32_t *id);

// Adds a vehicle.
orienteer_status orienteer_add_vehicle(struct orienteer_planner *planner,
                                       const struct orienteer_vehicle *vehicle,
                                       uint32_t *id);

// Sets what decides between plans of equal score: an ORIENTEER_PREFER constant.
orienteer_status orienteer_set_prefer(struct orienteer_planner *planner, uint32_t prefer);

// Marks a stop as visited or cancelled. The rest of its group stays; see orienteer_visit_stop.
orienteer_status orienteer_retire_stop(struct orienteer_planner *planner, uint32_t stop);

// Marks a stop as visited, and retires the rest of its group with it.
orienteer_status orienteer_visit_stop(struct orienteer_planner *planner, uint32_t stop);

// Takes a vehicle out of the mission. It gets an empty route.
orienteer_status orienteer_lose_vehicle(struct orienteer_planner *planner, uint32_t vehicle);

// Says that a vehicle is at a point at time `elapsed`, and may go on for `budget_left`. Its end
// stays, and so does the home of its shift, in which it is now under way. However often it moves,
// it takes at most one more place.
orienteer_status orienteer_move_to_point(struct orienteer_planner *planner,
                                         uint32_t vehicle,
                                         struct orienteer_point point,
                                         uint32_t elapsed,
                                         uint32_t budget_left);

// As orienteer_move_to_point, for a vehicle that is at a place.
orienteer_status orienteer_move_to_place(struct orienteer_planner *planner,
                                         uint32_t vehicle,
                                         uint32_t place,
                                         uint32_t elapsed,
                                         uint32_t budget_left);

// Says that a vehicle with a shift is on the ground at its home, with a full battery and capacity,
// and can launch from `ready`, its turnaround included. If it has moved, that sortie is spent. With
// no sortie or no time left it counts as lost.
orienteer_status orienteer_land(struct orienteer_planner *planner,
                                uint32_t vehicle,
                                uint32_t ready);

// Says how many more times a vehicle with a shift may launch. On the ground with none, it counts
// as lost.
orienteer_status orienteer_set_sorties_left(struct orienteer_planner *planner,
                                            uint32_t vehicle,
                                            uint32_t sorties);

// Says how much more load the sortie that is under way can take. Retiring a stop does not change it.
orienteer_status orienteer_set_capacity_left(struct orienteer_planner *planner,
                                             uint32_t vehicle,
                                             uint32_t load);

// Starts a search from empty routes. The work is done by orienteer_step.
orienteer_status orienteer_start(struct orienteer_planner *planner,
                                 const struct orienteer_settings *settings);

// Starts a search from the last plan, which it repairs. If what is left of that plan is still
// feasible, it stands until one with a higher score is found.
orienteer_status orienteer_replan(struct orienteer_planner *planner,
                                  const struct orienteer_settings *settings);

// Does up to `calls` slices of set-up or steps of the search, each of bounded work.
orienteer_status orienteer_step(struct orienteer_planner *planner, uint32_t calls);

// Says how far the search has come.
orienteer_status orienteer_get_progress(struct orienteer_planner *planner,
                                        struct orienteer_progress *progress);

// Copies a vehicle's stops in the best plan so far, without its start and end, and with
// ORIENTEER_TURNAROUND between two sorties. `length` is their number, also if `capacity` is less;
// the status is then ORIENTEER_NO_MEMORY. Read all routes between the same two steps.
orienteer_status orienteer_get_route(struct orienteer_planner *planner,
                                     uint32_t vehicle,
                                     uint32_t *stops,
                                     size_t capacity,
                                     size_t *length);

// A short English text for a status. It is never NULL.
const char *orienteer_status_text(orienteer_status status);

// Puts a stop in a group, whose number is below the number of stops so far; the id of its first
// stop will do. A plan visits at most one stop of a group, and if some are required, one of those.
orienteer_status orienteer_set_group(struct orienteer_planner *planner,
                                     uint32_t stop,
                                     uint32_t group);

// Says what a stop pays if its service starts at `time`, which is later than its points so far.
// The points replace its own score. It is linear between them and level outside them, and nobody
// waits for it to rise.
orienteer_status orienteer_add_score_point(struct orienteer_planner *planner,
                                           uint32_t stop,
                                           uint32_t time,
                                           uint32_t score);

// Lets a stop be served from any point within `radius` of it along x and y; 0 undoes that. Needs
// ORIENTEER_METRIC_ROUND_UP. orienteer_get_visit gives the point, which is never further away.
orienteer_status orienteer_set_radius(struct orienteer_planner *planner,
                                      uint32_t stop,
                                      uint32_t radius);

// As orienteer_set_radius, in metres over the ground, for ORIENTEER_METRIC_GEO. The whole disc must
// lie within the origin's radius. The legs allow for serving it at the stop's own altitude, except
// that it is flat: its edge is higher by 8 cm times the square of the radius in kilometres.
orienteer_status orienteer_set_geo_radius(struct orienteer_planner *planner,
                                          uint32_t stop,
                                          double metres);

// Gives the planner the clock and the frame of the file that it was made from, for the calls
// below and for orienteer_get_position. With latitudes it also sets the origin, so that
// orienteer_locate takes positions within the mission. The file is not needed afterwards.
orienteer_status orienteer_load_units(struct orienteer_planner *planner,
                                      const uint8_t *file,
                                      size_t file_bytes);

// Gives the units, with which to read the plan's ticks and scores, and your own clock.
orienteer_status orienteer_get_units(struct orienteer_planner *planner,
                                     struct orienteer_units *units);

// As orienteer_move_to_point, in the mission's own numbers, and rounded on the safe side. On a
// plane the position is x, y and z. The altitude is counted as the mission's are: 0 if it has none.
// A mission with a matrix, roads or zones has no frame, and gives ORIENTEER_WRONG_METRIC.
orienteer_status orienteer_report_fix(struct orienteer_planner *planner,
                                      uint32_t vehicle,
                                      struct orienteer_position position,
                                      double time,
                                      double time_left);

// As orienteer_move_to_place, in the mission's own times. orienteer_get_visit gives a stop's place.
orienteer_status orienteer_report_place(struct orienteer_planner *planner,
                                        uint32_t vehicle,
                                        uint32_t place,
                                        double time,
                                        double time_left);

// Gives the times of a vehicle's sortie in the best plan so far, counting from 0 those that go
// anywhere. Past the last, the status is ORIENTEER_UNKNOWN_ID. With a shift it goes over the route
// some 30 times, so ask when you take over a plan, and not after every step.
orienteer_status orienteer_get_sortie(struct orienteer_planner *planner,
                                      uint32_t vehicle,
                                      uint32_t index,
                                      struct orienteer_sortie *sortie);

// Gives one of a vehicle's visits in the best plan so far, counting from 0 through all its sorties.
// Past the last, the status is ORIENTEER_UNKNOWN_ID. It costs as much as orienteer_get_sortie.
orienteer_status orienteer_get_visit(struct orienteer_planner *planner,
                                     uint32_t vehicle,
                                     uint32_t index,
                                     struct orienteer_visit *visit);

// Gives an ORIENTEER_SKIP constant for why the best plan so far leaves a stop out; later releases
// may add some. Until the set-up is done, the status is ORIENTEER_NO_PLAN.
orienteer_status orienteer_get_skip_reason(struct orienteer_planner *planner,
                                           uint32_t stop,
                                           uint32_t *reason);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* ORIENTEER_H */
