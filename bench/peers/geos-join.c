/*
 * Joins points to polygons with GEOS's C API: an STRtree on one side, and prepared polygons.
 *
 * Usage: geos-join POINTS POLYGONS REPEATS points|polygons
 * The last word is the side to index. POINTS holds every x and then every y, as doubles. POLYGONS has one
 * hex WKB a line. It writes doubles: the milliseconds, the bytes by which memory rose, and each pair's rows.
 */
#include <geos_c.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define NODE_CAPACITY 10

static GEOSContextHandle_t context;
static GEOSGeometry **points, **polygons;
static const GEOSPreparedGeometry **prepared;
static double *xs, *ys;
static size_t point_count, polygon_count, pair_count, pair_room;
static int32_t *pairs;

static void read_points(FILE *file) {
  fseek(file, 0, SEEK_END);
  point_count = ftell(file) / (2 * sizeof(double));
  rewind(file);
  xs = malloc(2 * point_count * sizeof(double));
  ys = xs + point_count;
  if (fread(xs, 2 * sizeof(double), point_count, file) != point_count) exit(1);
  points = malloc(point_count * sizeof *points);
  for (size_t i = 0; i < point_count; i++) points[i] = GEOSGeom_createPointFromXY_r(context, xs[i], ys[i]);
}

static void read_polygons(FILE *file) {
  char *line = NULL;
  size_t room = 0;
  for (ssize_t length; (length = getline(&line, &room, file)) > 1; polygon_count++) {
    polygons = realloc(polygons, (polygon_count + 1) * sizeof *polygons);
    polygons[polygon_count] = GEOSGeomFromHEX_buf_r(context, (unsigned char *)line, length - 1);
    if (!polygons[polygon_count]) exit(1);
  }
}

static void test(size_t point, size_t polygon) {
  if (!prepared[polygon]) prepared[polygon] = GEOSPrepare_r(context, polygons[polygon]);
#if GEOS_VERSION_MAJOR > 3 || GEOS_VERSION_MINOR >= 12
  if (GEOSPreparedIntersectsXY_r(context, prepared[polygon], xs[point], ys[point]) != 1) return;
#else
  if (GEOSPreparedIntersects_r(context, prepared[polygon], points[point]) != 1) return;
#endif
  if (pair_count == pair_room) pairs = realloc(pairs, 2 * (pair_room = 2 * pair_room + 64) * sizeof *pairs);
  pairs[2 * pair_count] = point;
  pairs[2 * pair_count++ + 1] = polygon;
}

static void found_point(void *point, void *polygon) {
  test((GEOSGeometry **)point - points, (GEOSGeometry **)polygon - polygons);
}

static void found_polygon(void *polygon, void *point) { found_point(point, polygon); }

static void join(GEOSGeometry **indexed, size_t indexed_count, GEOSGeometry **probes, size_t probe_count,
                 GEOSQueryCallback found) {
  pair_count = 0;
  prepared = calloc(polygon_count, sizeof *prepared);
  GEOSSTRtree *tree = GEOSSTRtree_create_r(context, NODE_CAPACITY);
  for (size_t i = 0; i < indexed_count; i++) GEOSSTRtree_insert_r(context, tree, indexed[i], indexed + i);
  for (size_t i = 0; i < probe_count; i++) GEOSSTRtree_query_r(context, tree, probes[i], found, probes + i);
  GEOSSTRtree_destroy_r(context, tree);
  for (size_t i = 0; i < polygon_count; i++)
    if (prepared[i]) GEOSPreparedGeom_destroy_r(context, prepared[i]);
  free(prepared);
}

static double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

/* Zero where there is no /proc. getrusage would start from the size of the parent process. */
static double peak_bytes(void) {
  double kibibytes = 0;
  char line[256];
  FILE *status = fopen("/proc/self/status", "r");
  while (status && fgets(line, sizeof line, status)) sscanf(line, "VmHWM: %lf", &kibibytes);
  if (status) fclose(status);
  return 1024 * kibibytes;
}

static void put(double value) { fwrite(&value, sizeof value, 1, stdout); }

int main(int count, char **arguments) {
  if (count != 5) return 2;
  context = GEOS_init_r();
  read_points(fopen(arguments[1], "rb"));
  read_polygons(fopen(arguments[2], "r"));
  double before = peak_bytes(), start = milliseconds();
  for (int repeats = atoi(arguments[3]); repeats > 0; repeats--) {
    if (strcmp(arguments[4], "points") == 0) join(points, point_count, polygons, polygon_count, found_point);
    else join(polygons, polygon_count, points, point_count, found_polygon);
  }
  put(milliseconds() - start);
  put(peak_bytes() - before);
  for (size_t i = 0; i < 2 * pair_count; i++) put(pairs[i]);
}
