"""Prints what PROJ knows of each CRS and datum, one JSON object a line, for generate.ts.

It goes through pyproj to the library calls that cs2cs makes, which saves starting a process for each code.
"""
import json
import math
import re
import sqlite3
import warnings

from pyproj import CRS, Transformer, database, datadir, proj_version_str
from pyproj.exceptions import CRSError, ProjError
from pyproj.transformer import TransformerGroup

warnings.simplefilter("ignore")
db = sqlite3.connect(f"file:{datadir.get_data_dir()}/proj.db?mode=ro", uri=True)

# Where the samples lie in a code's area of use, as fractions of its width and height.
SAMPLES = [(0.5, 0.5), (0.1, 0.1), (0.9, 0.1), (0.1, 0.9), (0.9, 0.9)]


def samples(crs, flat):
    west, south, east, north = crs.area_of_use.bounds
    if south < -90:
        # Some retired codes have no area, so they are tried beside their central meridian.
        parameters = flat.coordinate_operation.params if flat.is_projected else []
        centre = next((p.value for p in parameters if p.name.startswith("Longitude")), 0)
        west, south, east, north = centre - 2, -20, centre + 2, 20
    width = (east - west) % 360 or 360
    return [[(west + u * width + 180) % 360 - 180, south + v * (north - south)] for u, v in SAMPLES]


def transformed(source, target, points):
    try:
        transformer = Transformer.from_crs(source, target, always_xy=True)
        results = [transformer.transform(*point) for point in points]
    except ProjError:
        return [None] * len(points)
    return [result if all(map(math.isfinite, result)) else None for result in results]


def esri_names(crs):
    try:
        wkt = crs.to_wkt("WKT1_ESRI") or ""
    except CRSError:
        wkt = ""
    return dict(reversed(re.findall(r'\b(PROJCS|GEOGCS|DATUM|SPHEROID|VERTCS)\["([^"]*)"', wkt)))


def datum_code(geographic):
    """ESRI repeats some of EPSG's datums, and PROJ then gives both one name."""
    own = geographic.to_json_dict().get("id", {})
    stated = db.execute(
        "select datum_auth_name || ':' || datum_code from geodetic_crs where auth_name = ? and code = ?",
        (own.get("authority"), own.get("code")),
    ).fetchone()
    if stated and stated[0] and stated[0].startswith("EPSG:"):
        return stated[0]
    named = db.execute(
        """select auth_name || ':' || code from geodetic_datum where name in (?1, ?1 || ' ensemble')
           order by auth_name, deprecated""",
        (geographic.datum.name,),
    ).fetchone()
    is_repeat = named and named[0].startswith("EPSG:")
    return (named if is_repeat else stated or named or [None])[0]


def describe_datum(geographic, code):
    aliases = db.execute(
        "select alt_name from alias_name where table_name = 'geodetic_datum' and auth_name || ':' || code = ?",
        (code,),
    )
    try:
        group = TransformerGroup(geographic, 4326, always_xy=True)
        found = [(op, op.definition) for op in group.transformers]
        found += [(op, op.to_proj4() or "") for op in group.unavailable_operations]
    except (ProjError, IndexError):
        found = []
    operations = [
        {
            "pipeline": pipeline.replace("+", ""),
            "accuracy": op.accuracy,
            "box": op.area_of_use.bounds,
            "area": op.area_of_use.name,
        }
        for op, pipeline in found
        if op.area_of_use and op.accuracy >= 0
    ]
    return {"aliases": [name for (name,) in aliases], "operations": operations}


print(json.dumps({"proj": proj_version_str, "epsg": database.get_database_metadata("EPSG.VERSION")}))
seen_datums = set()
codes = db.execute(
    """select auth_name, code from crs_view
       where auth_name in ('EPSG', 'ESRI', 'OGC') and type != 'vertical'
       order by type != 'geographic 2D', deprecated, auth_name, cast(code as integer)"""
).fetchall()
for authority, code in codes:
    crs = CRS.from_authority(authority, code)
    flat = crs.sub_crs_list[0] if crs.is_compound else crs
    base = flat.geodetic_crs
    entry = {"code": f"{authority}:{code}", "json": crs.to_json_dict()}
    entry["esri"] = esri_names(crs) or esri_names(flat)
    datum = entry["datumCode"] = datum_code(base)
    if datum not in seen_datums:
        seen_datums.add(datum)
        entry["datum"] = describe_datum(base, datum)
    if crs.area_of_use and not flat.is_geocentric:
        points = entry["points"] = samples(crs, flat)
        entry["fromWgs84"] = transformed(4326, flat, points)
        if flat.is_projected:
            meridian = base.prime_meridian
            offset = math.degrees(meridian.longitude * meridian.unit_conversion_factor)
            unit = math.degrees(base.axis_info[0].unit_conversion_factor)
            entry["fromBase"] = transformed(base, flat, [[(x - offset) / unit, y / unit] for x, y in points])
    print(json.dumps(entry))
