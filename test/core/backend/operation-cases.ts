// Expected values are from PostGIS 3.3 with GEOS 3.11, by its function of the same meaning.
import { geom } from "geoframe";

const HOLED = "POLYGON ((0 0, 10 0, 10 8, 0 8, 0 0), (2 2, 2 4, 4 4, 4 2, 2 2))";
const ELL = "POLYGON ((0 0, 9 0, 9 2, 4 2, 4 7, 0 7, 0 0))";
const TWO = "MULTIPOLYGON (((0 0, 0 4, 4 4, 0 0)), ((6 0, 9 0, 9 3, 6 0), (8 0.5, 8.5 1, 8.5 0.5, 8 0.5)))";
const PATH = "LINESTRING (0 0, 3 4, 9 4, 9 10)";
const MEASURED = "LINESTRING ZM (0 0 10 100, 3 4 20 200, 8 4 40 300)";
const CROSS = "MULTILINESTRING ((0 0, 4 4), (0 4, 4 0), (4 4, 6 4))";
const SITES = "MULTIPOINT ((0 0), (7 1), (3 6), (4 2), (9 8))";
const MIXED = "GEOMETRYCOLLECTION (POINT (1 2), LINESTRING (0 0, 1 1), POLYGON ((5 5, 6 5, 6 6, 5 5)))";

/** A result whose rings and parts may come in any order. */
const unordered = (wkt: string) => ({ unordered: wkt });

const g = geom();

/** For each family, an input, an operation on it, and the result. Geometry is WKT. */
export const CASES = {
  pairs: [
    [
      HOLED,
      g.intersection("POLYGON ((3 3, 12 3, 12 5, 3 5, 3 3))"),
      unordered("POLYGON ((10 3, 4 3, 4 4, 3 4, 3 5, 10 5, 10 3))"),
    ],
    [ELL, g.intersection("POLYGON EMPTY"), unordered("POLYGON EMPTY")],
    [
      HOLED,
      g.union("POLYGON ((3 3, 12 3, 12 5, 3 5, 3 3))"),
      unordered(
        "POLYGON ((10 0, 0 0, 0 8, 10 8, 10 5, 12 5, 12 3, 10 3, 10 0), (2 4, 2 2, 4 2, 4 3, 3 3, 3 4, 2 4))",
      ),
    ],
    [ELL, g.union("POLYGON EMPTY"), unordered("POLYGON ((0 0, 9 0, 9 2, 4 2, 4 7, 0 7, 0 0))")],
    [
      HOLED,
      g.difference("POLYGON ((3 3, 12 3, 12 5, 3 5, 3 3))"),
      unordered("POLYGON ((10 0, 0 0, 0 8, 10 8, 10 5, 3 5, 3 4, 2 4, 2 2, 4 2, 4 3, 10 3, 10 0))"),
    ],
    [ELL, g.difference("POLYGON EMPTY"), unordered("POLYGON ((0 0, 9 0, 9 2, 4 2, 4 7, 0 7, 0 0))")],
    [
      HOLED,
      g.symmetricDifference("POLYGON ((3 3, 12 3, 12 5, 3 5, 3 3))"),
      unordered(
        "MULTIPOLYGON (((10 0, 0 0, 0 8, 10 8, 10 5, 3 5, 3 4, 2 4, 2 2, 4 2, 4 3, 10 3, 10 0)), ((10 5, 12 5, 12 3, 10 3, 10 5)), ((4 4, 4 3, 3 3, 3 4, 4 4)))",
      ),
    ],
    [ELL, g.symmetricDifference("POLYGON EMPTY"), unordered("POLYGON ((0 0, 9 0, 9 2, 4 2, 4 7, 0 7, 0 0))")],
    [PATH, g.shortestLine("POINT (6 6)"), "LINESTRING (6 4, 6 6)"],
    [
      HOLED,
      g.split("LINESTRING (3 -1, 3 9)"),
      unordered(
        "GEOMETRYCOLLECTION (POLYGON ((3 0, 0 0, 0 8, 3 8, 3 4, 2 4, 2 2, 3 2, 3 0)), POLYGON ((3 8, 10 8, 10 0, 3 0, 3 2, 4 2, 4 4, 3 4, 3 8)))",
      ),
    ],
    [
      TWO,
      g.split("LINESTRING (-1 3.5, 9 3.5)"),
      unordered(
        "GEOMETRYCOLLECTION (POLYGON ((0 0, 0 3.5, 3.5 3.5, 0 0)), POLYGON ((0 3.5, 0 4, 4 4, 3.5 3.5, 0 3.5)), POLYGON ((6 0, 9 3, 9 0, 6 0), (8 0.5, 8.5 0.5, 8.5 1, 8 0.5)))",
      ),
    ],
    [
      ELL,
      g.split("LINESTRING (1 1, 1 9)"),
      unordered("GEOMETRYCOLLECTION (POLYGON ((1 7, 4 7, 4 2, 9 2, 9 0, 0 0, 0 7, 1 7)))"),
    ],
    [
      PATH,
      g.split("LINESTRING (0 1, 10 8)"),
      "GEOMETRYCOLLECTION (LINESTRING (0 0, 1.5789473684 2.1052631579), LINESTRING (1.5789473684 2.1052631579, 3 4, 4.2857142857 4), LINESTRING (4.2857142857 4, 9 4, 9 7.3), LINESTRING (9 7.3, 9 10))",
    ],
    [
      PATH,
      g.split("MULTIPOINT ((3 4), (5 4), (0 0), (7 7))"),
      unordered(
        "GEOMETRYCOLLECTION (LINESTRING (5 4, 9 4, 9 10), LINESTRING (0 0, 3 4), LINESTRING (3 4, 5 4))",
      ),
    ],
    [
      MEASURED,
      g.split("POINT (4 4)"),
      "GEOMETRYCOLLECTION ZM (LINESTRING ZM (0 0 10 100, 3 4 20 200, 4 4 24 220), LINESTRING ZM (4 4 24 220, 8 4 40 300))",
    ],
    [
      PATH,
      g.split("POLYGON ((4 0, 6 0, 6 9, 4 9, 4 0))"),
      "GEOMETRYCOLLECTION (LINESTRING (0 0, 3 4, 4 4), LINESTRING (4 4, 6 4), LINESTRING (6 4, 9 4, 9 10))",
    ],
    [PATH, g.snap("MULTIPOINT ((3.2 4.1), (6 4.3))", 0.5), "LINESTRING (0 0, 3.2 4.1, 6 4.3, 9 4, 9 10)"],
    [PATH, g.hausdorffDistance("LINESTRING (0 1, 5 5, 7 12)"), 4.120816918460671],
    [HOLED, g.hausdorffDistance("MULTIPOINT ((1 1), (7 7))"), 7.615773105863909],
    [PATH, g.frechetDistance("LINESTRING (0 1, 8 5, 2 3, 7 12)"), 7.0710678118654755],
  ],
  shapes: [
    [HOLED, g.boundary(), "MULTILINESTRING ((0 0, 10 0, 10 8, 0 8, 0 0), (2 2, 2 4, 4 4, 4 2, 2 2))"],
    [ELL, g.boundary(), "LINESTRING (0 0, 9 0, 9 2, 4 2, 4 7, 0 7, 0 0)"],
    [PATH, g.boundary(), "MULTIPOINT ((0 0), (9 10))"],
    [CROSS, g.boundary(), unordered("MULTIPOINT ((0 0), (4 0), (0 4), (6 4))")],
    [PATH, g.envelope(), unordered("POLYGON ((0 0, 0 10, 9 10, 9 0, 0 0))")],
    ["POINT (1 2)", g.envelope(), unordered("POINT (1 2)")],
    [ELL, g.pointOnSurface(), "POINT (2 4.5)"],
    [
      "POLYGON ((0 0, 6 6, 5 7, 2 3, -1 1, 0 0))",
      g.minimumRotatedRectangle(),
      unordered("POLYGON ((-1 1, 0 0, 6 6, 5 7, -1 1))"),
    ],
    [SITES, g.minimumBoundingRadius(), 6.020797289396148],
    [SITES, g.boundingCircle(), { x: 4.5, y: 4, radius: 6.020797289396148 }],
    [SITES, g.minimumBoundingCircle().area(), 113.83070482840287],
    [
      SITES,
      g.voronoi(),
      unordered(
        "GEOMETRYCOLLECTION (POLYGON ((-9 -9, -9 8.25, 0.8333333333 3.3333333333, 4 -3, 4.8571428571 -9, -9 -9)), POLYGON ((-9 17, 2.6666666667 17, 6.7105263158 4.8684210526, 6.5909090909 4.7727272727, 0.8333333333 3.3333333333, -9 8.25, -9 17)), POLYGON ((18 17, 18 1.6428571429, 6.7105263158 4.8684210526, 2.6666666667 17, 18 17)), POLYGON ((18 -9, 4.8571428571 -9, 4 -3, 6.5909090909 4.7727272727, 6.7105263158 4.8684210526, 18 1.6428571429, 18 -9)), POLYGON ((0.8333333333 3.3333333333, 6.5909090909 4.7727272727, 4 -3, 0.8333333333 3.3333333333)))",
      ),
    ],
    [SITES, g.voronoi({ edges: true }).length(), 62.94596695081488],
    [SITES, g.voronoi({ extent: { xmin: -50, ymin: -40, xmax: 50, ymax: 40 } }).area(), 8000],
    [
      SITES,
      g.delaunay(),
      unordered(
        "GEOMETRYCOLLECTION (POLYGON ((0 0, 7 1, 4 2, 0 0)), POLYGON ((0 0, 4 2, 3 6, 0 0)), POLYGON ((3 6, 4 2, 7 1, 3 6)), POLYGON ((3 6, 7 1, 9 8, 3 6)))",
      ),
    ],
    [
      SITES,
      g.delaunay({ edges: true }),
      unordered(
        "MULTILINESTRING ((3 6, 9 8), (0 0, 3 6), (0 0, 7 1), (7 1, 9 8), (3 6, 7 1), (4 2, 7 1), (3 6, 4 2), (0 0, 4 2))",
      ),
    ],
    [
      ELL,
      g.triangulate(),
      unordered(
        "GEOMETRYCOLLECTION (POLYGON ((4 2, 0 7, 4 7, 4 2)), POLYGON ((4 2, 9 2, 9 0, 4 2)), POLYGON ((0 7, 4 2, 0 0, 0 7)), POLYGON ((4 2, 9 0, 0 0, 4 2)))",
      ),
    ],
    [
      PATH,
      g.buffer(1, { cap: "flat", join: "mitre" }),
      unordered("POLYGON ((2.5 5, 8 5, 8 10, 10 10, 10 3, 3.5 3, 0.8 -0.6, -0.8 0.6, 2.5 5))"),
    ],
    [
      PATH,
      g.buffer(1, { cap: "square", join: "bevel" }),
      unordered(
        "POLYGON ((2.2 4.6, 3 5, 8 5, 8 10, 8 11, 10 11, 10 4, 9 3, 3.5 3, 0.8 -0.6, 0.2 -1.4, -1.4 -0.2, 2.2 4.6))",
      ),
    ],
    [ELL, g.buffer(1, { join: "mitre", mitreLimit: 1.2 }).area(), 73.77056274847715],
    [
      PATH,
      g.buffer(-1, { singleSided: true, join: "mitre" }),
      unordered("POLYGON ((0 0, 3 4, 9 4, 9 10, 10 10, 10 3, 3.5 3, 0.8 -0.6, 0 0))"),
    ],
    ["POINT (1 2)", g.buffer(2, { segments: 1 }), unordered("POLYGON ((3 2, 1 0, -1 2, 1 4, 3 2))")],
    [PATH, g.buffer(1, { cap: "round" }).area(), 36.888639272310826],
    [PATH, g.offsetCurve(1, { join: "mitre" }), "LINESTRING (-0.8 0.6, 2.5 5, 8 5, 8 10)"],
    [PATH, g.offsetCurve(-1).length(), 17.570616898472398],
    [
      "POLYGON ((0 0, 5 -1, 10 0, 10 8, 5 8.5, 0 8, 0 0), (4 -0.5, 5 1, 6 -0.5, 4 -0.5))",
      g.simplify(2, { preserveTopology: true }),
      unordered("POLYGON ((0 0, 5 -1, 10 0, 10 8, 0 8, 0 0), (4 -0.5, 5 1, 6 -0.5, 4 -0.5))"),
    ],
    [PATH, g.simplify(5, { preserveTopology: false }), "LINESTRING (0 0, 9 10)"],
  ],
  lines: [
    [
      "MULTILINESTRING ((0 0, 1 1), (2 0, 1 1), (2 0, 3 3))",
      g.lineMerge(),
      unordered("LINESTRING (0 0, 1 1, 2 0, 3 3)"),
    ],
    [
      "MULTILINESTRING ((0 0, 1 1), (2 0, 1 1), (2 0, 3 3))",
      g.lineMerge({ directed: true }),
      unordered("MULTILINESTRING ((0 0, 1 1), (2 0, 3 3), (2 0, 1 1))"),
    ],
    [
      CROSS,
      g.nodeLines(),
      unordered("MULTILINESTRING ((0 0, 2 2), (0 4, 2 2), (2 2, 4 4), (4 4, 6 4), (2 2, 4 0))"),
    ],
    [
      "MULTILINESTRING ((0 0, 9 0, 9 9, 0 0), (5 1, 7 1, 7 3, 5 1), (9 9, 12 12))",
      g.polygonise(),
      unordered(
        "GEOMETRYCOLLECTION (POLYGON ((0 0, 9 9, 9 0, 0 0), (5 1, 7 1, 7 3, 5 1)), POLYGON ((5 1, 7 3, 7 1, 5 1)))",
      ),
    ],
    [
      "MULTILINESTRING ((0 0, 9 0, 9 9, 0 0), (5 1, 7 1, 7 3, 5 1), (9 9, 12 12))",
      g.buildArea(),
      unordered("POLYGON ((0 0, 9 9, 9 0, 0 0), (5 1, 7 1, 7 3, 5 1))"),
    ],
    [
      MEASURED,
      g.segmentise(3),
      "LINESTRING ZM (0 0 10 100, 1.5 2 15 150, 3 4 20 200, 5.5 4 30 250, 8 4 40 300)",
    ],
    [
      "POLYGON ((0 0, 4 0, 0 3, 0 0))",
      g.segmentize(2.5),
      "POLYGON ((0 0, 2 0, 4 0, 2 1.5, 0 3, 0 1.5, 0 0))",
    ],
    [PATH, g.interpolate(7), "POINT (5 4)"],
    [PATH, g.interpolate(-2), "POINT (9 8)"],
    [PATH, g.interpolate(99), "POINT (9 10)"],
    [MEASURED, g.interpolate(0.75, { fraction: true }), "POINT ZM (5.5 4 30 250)"],
    [PATH, g.project("POINT (5 5)"), 7],
    [PATH, g.project("POINT (0 3)", { fraction: true }), 0.1411764705882353],
    [PATH, g.substring(2.5, 13), "LINESTRING (1.5 2, 3 4, 9 4, 9 6)"],
    [PATH, g.substring(13, 2.5), "LINESTRING (9 6, 9 4, 3 4, 1.5 2)"],
    [MEASURED, g.substring(0.5, 0.9, { fraction: true }), "LINESTRING ZM (3 4 20 200, 7 4 36 280)"],
    [PATH, g.substring(5, 5), "POINT (3 4)"],
    [
      "MULTILINESTRING ((0 0, 4 0), (9 0, 9 4))",
      g.substring(1, 6),
      "MULTILINESTRING ((1 0, 4 0), (9 0, 9 2))",
    ],
  ],
  editing: [
    [MEASURED, g.affine([1, 2, 3, 4, 5, 6]), "LINESTRING ZM (5 6 10 100, 16 31 20 200, 21 46 40 300)"],
    [
      MEASURED,
      g.affine([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]),
      "LINESTRING ZM (40 71 102 100, 81 163 245 200, 146 303 460 300)",
    ],
    [MEASURED, g.translate(1, 2, 3), "LINESTRING ZM (1 2 13 100, 4 6 23 200, 9 6 43 300)"],
    [
      "COMPOUNDCURVE (CIRCULARSTRING (0 0, 1 1, 2 0), (2 0, 5 0))",
      g.translate(1, 2),
      "COMPOUNDCURVE (CIRCULARSTRING (1 2, 2 3, 3 2), (3 2, 6 2))",
    ],
    [
      PATH,
      g.rotate(30),
      "LINESTRING (3.102885683 -1.5801270189, 3.7009618943 3.3839745962, 8.897114317 6.3839745962, 5.897114317 11.5801270189)",
    ],
    [
      ELL,
      g.rotate(90, { origin: "centroid" }),
      "POLYGON ((6.0263157895 -0.3421052632, 6.0263157895 8.6578947368, 4.0263157895 8.6578947368, 4.0263157895 3.6578947368, -0.9736842105 3.6578947368, -0.9736842105 -0.3421052632, 6.0263157895 -0.3421052632))",
    ],
    [PATH, g.scale(2, 3, { origin: [1, 1] }), "LINESTRING (-1 -2, 5 10, 17 10, 17 28)"],
    [PATH, g.scale(2), "LINESTRING (-4.5 -5, 1.5 3, 13.5 3, 13.5 15)"],
    [PATH, g.skew(45, 0, { origin: [0, 0] }), "LINESTRING (0 0, 7 4, 13 4, 19 10)"],
    [MEASURED, g.swapXY(), "LINESTRING ZM (0 0 10 100, 4 3 20 200, 4 8 40 300)"],
    [
      "POLYGON ((0.1 0.2, 5.4 0.1, 5.6 4.9, 5.5 5.1, 0.1 0.2))",
      g.setPrecision(0.5),
      unordered("POLYGON ((5.5 0, 0 0, 5.5 5, 5.5 0))"),
    ],
    [
      TWO,
      g.orient(),
      "MULTIPOLYGON (((0 0, 4 4, 0 4, 0 0)), ((6 0, 9 0, 9 3, 6 0), (8 0.5, 8.5 1, 8.5 0.5, 8 0.5)))",
    ],
    [
      TWO,
      g.orient({ clockwise: true }),
      "MULTIPOLYGON (((0 0, 0 4, 4 4, 0 0)), ((6 0, 9 3, 9 0, 6 0), (8 0.5, 8.5 0.5, 8.5 1, 8 0.5)))",
    ],
    [MEASURED, g.reverse(), "LINESTRING ZM (8 4 40 300, 3 4 20 200, 0 0 10 100)"],
    [
      TWO,
      g.reverse(),
      "MULTIPOLYGON (((0 0, 4 4, 0 4, 0 0)), ((6 0, 9 3, 9 0, 6 0), (8 0.5, 8.5 0.5, 8.5 1, 8 0.5)))",
    ],
    [
      "COMPOUNDCURVE (CIRCULARSTRING (0 0, 1 1, 2 0), (2 0, 5 0))",
      g.reverse(),
      "COMPOUNDCURVE ((5 0, 2 0), CIRCULARSTRING (2 0, 1 1, 0 0))",
    ],
    [
      TWO,
      g.normalise(),
      "MULTIPOLYGON (((6 0, 9 3, 9 0, 6 0), (8 0.5, 8.5 0.5, 8.5 1, 8 0.5)), ((0 0, 0 4, 4 4, 0 0)))",
    ],
    [
      "LINESTRING (0 0, 0 0, 1 0, 1.2 0, 5 0, 5.1 0)",
      g.removeRepeatedPoints(),
      "LINESTRING (0 0, 1 0, 1.2 0, 5 0, 5.1 0)",
    ],
    [
      "LINESTRING (0 0, 0 0, 1 0, 1.2 0, 5 0, 5.1 0)",
      g.removeRepeatedPoints(0.5),
      "LINESTRING (0 0, 1 0, 5.1 0)",
    ],
    ["COMPOUNDCURVE (CIRCULARSTRING (0 0, 1 1, 2 0), (2 0, 5 0))", g.linearise().length(), 6.141277250932775],
    [PATH, g.addZ(7), "LINESTRING Z (0 0 7, 3 4 7, 9 4 7, 9 10 7)"],
    [PATH, g.addZ().addM(2), "LINESTRING ZM (0 0 0 2, 3 4 0 2, 9 4 0 2, 9 10 0 2)"],
    [MEASURED, g.addZ(7), "LINESTRING ZM (0 0 10 100, 3 4 20 200, 8 4 40 300)"],
    [MEASURED, g.dropZ(), "LINESTRING M (0 0 100, 3 4 200, 8 4 300)"],
    [MEASURED, g.dropM(), "LINESTRING Z (0 0 10, 3 4 20, 8 4 40)"],
    [MEASURED, g.force2D(), "LINESTRING (0 0, 3 4, 8 4)"],
  ],
  asking: [
    ["POINT ZM (1 2 3 4)", g.x(), 1],
    ["POINT ZM (1 2 3 4)", g.y(), 2],
    ["POINT ZM (1 2 3 4)", g.z(), 3],
    ["POINT ZM (1 2 3 4)", g.m(), 4],
    ["POINT M (1 2 4)", g.z(), null],
    ["POINT M (1 2 4)", g.m(), 4],
    ["LINESTRING (1 2, 3 4)", g.xmin(), 1],
    ["LINESTRING (1 2, 3 4)", g.ymin(), 2],
    ["LINESTRING (1 2, 3 4)", g.xmax(), 3],
    ["LINESTRING (1 2, 3 4)", g.ymax(), 4],
    [PATH, g.bounds(), { xmin: 0, ymin: 0, xmax: 9, ymax: 10 }],
    [TWO, g.vertexCount(), 12],
    [MIXED, g.partCount(), 3],
    [PATH, g.partCount(), 1],
    [TWO, g.ringCount(), 3],
    [HOLED, g.holeCount(), 1],
    [MIXED, g.dimension(), 2],
    [CROSS, g.dimension(), 1],
    [PATH, g.isEmpty(), false],
    ["POINT EMPTY", g.isEmpty(), true],
    [PATH, g.isSimple(), true],
    [PATH, g.isClosed(), false],
    ["LINESTRING (0 0, 2 2, 2 0, 0 2, 0 0)", g.isSimple(), false],
    ["LINESTRING (0 0, 2 2, 2 0, 0 2, 0 0)", g.isClosed(), true],
    ["LINESTRING (0 0, 2 2, 2 0, 0 2, 0 0)", g.isRing(), false],
    ["LINESTRING (0 0, 2 0, 2 2, 0 0)", g.isRing(), true],
    [HOLED, g.isAnticlockwise(), true],
    [TWO, g.isAnticlockwise(), false],
    ["POINT M (1 2 4)", g.hasZ(), false],
    ["POINT M (1 2 4)", g.hasM(), true],
    [MIXED, g.part(1), "LINESTRING (0 0, 1 1)"],
    [MIXED, g.part(3), null],
    [MEASURED, g.vertex(-2), "POINT ZM (3 4 20 200)"],
    [PATH, g.vertex(-5), null],
    [PATH, g.startPoint(), "POINT (0 0)"],
    [PATH, g.endPoint(), "POINT (9 10)"],
    [HOLED, g.exteriorRing(), "LINESTRING (0 0, 10 0, 10 8, 0 8, 0 0)"],
    [PATH, g.exteriorRing(), null],
    [HOLED, g.interiorRings(), "MULTILINESTRING ((2 2, 2 4, 4 4, 4 2, 2 2))"],
    [MIXED, g.collectionExtract("Polygon"), "MULTIPOLYGON (((5 5, 6 5, 6 6, 5 5)))"],
  ],
};
