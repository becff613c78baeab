# Records what R's s2 says of some shapes: Rscript test/adapters/s2/record.R > test/adapters/s2/recorded.json
library(s2)
wkt <- c(
  dateline = "POLYGON ((170 -10, -170 -10, -170 10, 170 10, 170 -10))",
  clockwise = "POLYGON ((175 0, 175 20, -160 20, -160 0, 175 0))",
  arctic = "POLYGON ((0 80, 120 80, -120 80, 0 80))",
  collar = "POLYGON ((10 60, -80 60, -170 60, 100 60, 10 60), (20 75, 140 75, -100 75, 20 75))",
  antarctic = "POLYGON ((0 -70, 90 -65, 180 -72, -90 -68, 0 -70))",
  bulging = "POLYGON ((-60 40, 60 40, 60 50, -60 50, -60 40))",
  islet = "POLYGON ((-1 61, 1 61, 1 62, -1 62, -1 61))",
  west = "POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))",
  east = "POLYGON ((1 0, 2 0, 2 1, 1 1, 1 0))",
  belt = "POLYGON ((-100 -20, 0 -25, 100 -20, 178 -15, 178 5, 100 25, 0 20, -100 25, -100 -20))",
  islands = "MULTIPOLYGON (((-3 -3, 5 -3, 4 7, -3 -3)), ((177 -3, -175 -4, -176 7, 177 -3)))",
  flight = "LINESTRING (140 36, -122 38)",
  meridian = "LINESTRING (-175.5 -30, -175.5 55)",
  transpolar = "LINESTRING (30 70, -149 70)",
  voyage = "LINESTRING (0.5 -40, 0.5 30, 120 3, -150 3, -60 -30)",
  pole = "POINT (0 90)",
  fiji = "POINT (179 1)",
  north = "POINT (0 60.5)",
  below = "POINT (0 45)",
  scattered = "MULTIPOINT ((172 5), (-172 6), (-179 -8), (179 2))"
)
shapes <- s2_geog_from_text(wkt)
closed <- s2_options(model = "closed")
pairs <- function(lists) lapply(lists, function(found) I(sort(found) - 1))
areas <- shapes[s2_dimension(shapes) == 2]
overlay <- function(operation) {
  lapply(seq_along(areas), function(i) s2_area(operation(areas[i], areas), radius = 1))
}
centroids <- s2_centroid(shapes)
small <- !names(wkt) %in% c("belt", "islands", "voyage")

cat(jsonlite::toJSON(digits = 13, auto_unbox = TRUE, list(
  wkt = as.list(wkt),
  matches = list(
    intersects = pairs(s2_intersects_matrix(shapes, shapes, closed)),
    disjoint = pairs(s2_disjoint_matrix(shapes, shapes, closed)),
    covers = pairs(s2_covers_matrix(shapes, shapes)),
    coveredBy = pairs(s2_covered_by_matrix(shapes, shapes)),
    contains = pairs(s2_contains_matrix(shapes, shapes, closed)),
    within = pairs(s2_within_matrix(shapes, shapes, closed)),
    equals = pairs(s2_equals_matrix(shapes, shapes)),
    touches = pairs(s2_touches_matrix(shapes, shapes))
  ),
  area = s2_area(shapes, radius = 1),
  length = s2_length(shapes, radius = 1) + s2_perimeter(shapes, radius = 1),
  distance = s2_distance_matrix(shapes, shapes, radius = 1),
  centroid = cbind(s2_x(centroids), s2_y(centroids)),
  hullArea = setNames(as.list(s2_area(s2_convex_hull(shapes[small]), radius = 1)), names(wkt)[small]),
  unionArea = s2_area(s2_union_agg(areas), radius = 1),
  overlayArea = list(
    intersection = overlay(s2_intersection),
    union = overlay(s2_union),
    difference = overlay(s2_difference),
    symmetricDifference = overlay(s2_sym_difference)
  )
)))
