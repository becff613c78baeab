"""Writes the files in this folder with pyarrow, as a second opinion on Parquet and Arrow. Run it from here."""
import json
import struct
from datetime import date, datetime, time
from decimal import Decimal

import pyarrow as pa
import pyarrow.feather as feather
import pyarrow.parquet as parquet

WHEN = datetime(2001, 2, 3, 4, 5, 6)
COLUMNS = {
    "int8": (pa.int8(), -3),
    "uint32": (pa.uint32(), 2**32 - 1),
    "small": (pa.int64(), -7),
    "large": (pa.uint64(), 2**64 - 1),
    "single": (pa.float32(), 1.5),
    "flag": (pa.bool_(), True),
    "decimal": (pa.decimal128(20, 2), Decimal("-12.35")),
    "text": (pa.string(), "Mühle " * 20),
    "coded": (pa.dictionary(pa.int8(), pa.string()), "東京"),
    "bytes": (pa.binary(), b"\x01\xff"),
    "day": (pa.date32(), date(1960, 1, 2)),
    "microseconds": (pa.timestamp("us", "UTC"), WHEN),
    "nanoseconds": (pa.timestamp("ns"), WHEN),
    "time": (pa.time64("us"), time(7, 30, 0, 250000)),
    "lists": (pa.list_(pa.list_(pa.int32())), [[1, None], [], None]),
    "structs": (pa.list_(pa.struct([("__proto__", pa.string()), ("n", pa.int64())])), [{"__proto__": "a", "n": 1}, None]),
    "map": (pa.map_(pa.string(), pa.int32()), [("k", 1)]),
}
types = pa.table({name: pa.array([value, None, value], kind) for name, (kind, value) in COLUMNS.items()})
brief = {"write_statistics": False, "store_schema": False}
parquet.write_table(types, "types.parquet", **brief)
parquet.write_table(
    types,
    "types-v2.parquet",
    data_page_version="2.0",
    use_dictionary=False,
    use_deprecated_int96_timestamps=True,
    compression={"int8": "gzip", "text": "zstd", "coded": "brotli", "decimal": "lz4"},
    column_encoding={
        "small": "DELTA_BINARY_PACKED",
        "int8": "DELTA_BINARY_PACKED",
        "text": "DELTA_BYTE_ARRAY",
        "bytes": "DELTA_LENGTH_BYTE_ARRAY",
        "single": "BYTE_STREAM_SPLIT",
    },
    **brief,
)
feather.write_feather(types, "types-lz4.feather", compression="lz4")
viewed = types.set_column(7, "text", types["text"].cast(pa.string_view()))
with pa.ipc.new_stream("types-zstd.arrows", viewed.schema, options=pa.ipc.IpcWriteOptions(compression="zstd")) as out:
    out.write_table(viewed)

vertex = pa.struct([pa.field(axis, pa.float64(), nullable=False) for axis in "xy"])
triangle = lambda x: [[[{"x": x, "y": 0}, {"x": x + 1, "y": 0}, {"x": x, "y": 1}, {"x": x, "y": 0}]]]
geo = {
    "version": "1.1.0",
    "primary_column": "area",
    "columns": {
        "site": {"encoding": "point", "geometry_types": ["Point"], "crs": None},
        "area": {"encoding": "multipolygon", "geometry_types": ["MultiPolygon"]},
        "wkb": {"encoding": "WKB", "geometry_types": []},
    },
}
shapes = pa.table(
    {
        "site": pa.array([{"x": 1, "y": 2}, None, {"x": 3, "y": 4}, {"x": 5, "y": 6}], vertex),
        "area": pa.array([triangle(0), None, [], triangle(50)], pa.list_(pa.list_(pa.list_(vertex)))),
        "wkb": [struct.pack(">bIdd", 0, 1, 1, 2), None, None, None],
    },
)
with parquet.ParquetWriter("native.parquet", shapes.schema, store_schema=False) as out:
    out.write_table(shapes, row_group_size=2)
    out.add_key_value_metadata({"geo": json.dumps(geo)})
