"""Points and vectors as data."""

import math
from typing import Any, NamedTuple

import numpy as np

from ._data import Data, column_of, keys_of
from ._errors import warn
from ._keys import Keys, Sides, shown
from ._kinds import as_array, as_numbers, is_a, is_frame, is_series, is_sparse, require_size
from ._wire import Array, Header

_WORD_BYTES = 8
_WGS84 = 4326


class Rows(NamedTuple):
    """The targets or the sites. Without values, the engine chooses the coordinates among the frame's columns."""

    keys: Keys
    facts: Header
    values: Array | None
    frame: Any = None


class PlaceData(Data):
    def __init__(self, kind: str, targets: Rows, sites: Rows | None, **implied: object) -> None:
        self._frames = {"targets": targets.frame, "sites": None if sites is None else sites.frame}
        description: Header = {"kind": kind, "sites": None}
        parts = {}
        for side, rows in (("targets", targets), ("sites", sites)):
            if rows is None:
                continue
            description[side] = {"count": len(rows.keys), **rows.facts}
            if rows.values is not None:
                require_size(rows.values.size, f"the array of {side}")
                parts[f"{side}:rows"] = rows.values
        sides = Sides(targets.keys) if sites is None else Sides(sites.keys, targets.keys)
        super().__init__(description, parts, sides, **implied)

    def _part(self, name: str) -> Array:
        if name in self._parts:
            return self._parts[name]
        side, _, place = name.partition(":")
        column = self._frames[side].iloc[:, int(place)]
        return as_numbers(column, f"the column {shown(column.name)}")

    def _column(self, name: str, of_targets: bool, keyword: str) -> Any:
        side = "targets" if of_targets or self._sides.elements is None else "sites"
        if self._frames[side] is None:
            return super()._column(name, of_targets, keyword)
        return column_of(self._frames[side], name, keyword)


def points(targets: Any, *, sites: Any = None) -> Data:
    """Places, for `radius` or `centers`. With `sites` those are the candidates; otherwise the targets are.

    Each is a GeoDataFrame, whose CRS gives the unit; a DataFrame with lat and lon, or x and y, or with coordinates
    that a call names as `columns`; or an array with up to three coordinates a row.
    """
    if _has_geometry(targets) and _has_geometry(sites) and sites.crs != targets.crs:
        if sites.crs is None or targets.crs is None:
            raise ValueError("only one of the targets and the sites has a CRS; give the other its own with set_crs")
        sites = sites.to_crs(targets.crs)
    return PlaceData("points", _points(targets, "the targets"), None if sites is None else _points(sites, "the sites"))


def vectors(targets: Any, metric: str | None = None, *, sites: Any = None, packed: bool = False) -> Data:
    """One vector a row, for `radius` or `centers`: an array, a DataFrame of numbers, or a Series of arrays.

    The metric is "euclidean" (the default), "cosine" or "tanimoto". With `packed`, the rows are fingerprints whose
    bits are packed into unsigned integers or bytes, as by `numpy.packbits`, and the metric is "tanimoto".
    """
    metric = metric or ("tanimoto" if packed else "euclidean")
    read = _fingerprints if packed else _vectors
    site_rows = None if sites is None else read(sites, "the sites")
    return PlaceData("vectors", read(targets, "the vectors"), site_rows, metric=metric)


def _has_geometry(rows: object) -> bool:
    return is_a(rows, "geopandas", "GeoDataFrame", "GeoSeries")


def _points(rows: Any, what: str) -> Rows:
    if _has_geometry(rows):
        return _geometries(rows, what)
    if is_frame(rows):
        return Rows(keys_of(rows, what), {"names": list(map(str, rows.columns))}, None, rows.copy())
    values = _two_dimensional(as_array(rows, what), what).astype(np.float64, order="C")
    return Rows(keys_of(values, what), {"width": values.shape[1]}, values)


def _geometries(rows: Any, what: str) -> Rows:
    shapes = rows.geometry
    is_other = shapes.notna() & (shapes.geom_type != "Point")
    if is_other.any():
        kind = shapes[is_other].geom_type.iloc[0]
        warn(f"{is_other.sum()} of {what} are no points, such as a {kind}; each counts by one point within it")
        shapes = shapes.representative_point()
    facts: Header = {"width": 2, "degrees": False}
    system = shapes.crs
    if system is None:
        warn(f"{what} have no CRS, so distances are straight, in the unit of the coordinates")
    elif system.is_geocentric:
        raise ValueError(f"{what} have a geocentric CRS; use to_crs for one with two axes")
    elif system.is_geographic:
        if not math.isclose(system.axis_info[0].unit_conversion_factor, math.radians(1)):
            shapes = shapes.to_crs(_WGS84)
        facts["degrees"] = True
    else:
        facts["metres"] = system.axis_info[0].unit_conversion_factor
        facts["system"] = ":".join(system.to_authority() or ()) or system.name
    values = np.column_stack((shapes.x, shapes.y))
    return Rows(keys_of(rows, what), facts, values, rows.copy() if is_frame(rows) else None)


def _vectors(rows: Any, what: str) -> Rows:
    values = _stacked(rows, what)
    if values.dtype in (np.bool_, np.uint8):
        dtype: type = np.uint8
    elif values.dtype.kind == "f" and values.dtype.itemsize <= np.dtype(np.float32).itemsize:
        dtype = np.float32
    else:
        dtype = np.float64
    keys = keys_of(rows if is_frame(rows) or is_series(rows) else values, what)
    return Rows(keys, {"width": values.shape[1]}, np.array(values, dtype, order="C"))


def _fingerprints(rows: Any, what: str) -> Rows:
    values = _stacked(rows, what)
    if values.dtype.kind != "u":
        raise TypeError(f"packed rows must be unsigned integers or bytes, not {values.dtype.name}")
    little_endian = np.ascontiguousarray(values, values.dtype.newbyteorder("<"))
    row_bytes = values.shape[1] * values.dtype.itemsize
    words = np.zeros((len(values), math.ceil(row_bytes / _WORD_BYTES)), np.uint64)
    words.view(np.uint8)[:, :row_bytes] = little_endian.view(np.uint8)
    keys = keys_of(rows if is_frame(rows) or is_series(rows) else values, what)
    return Rows(keys, {"width": row_bytes * 8}, words)


def _stacked(rows: Any, what: str) -> Array:
    if is_sparse(rows):
        require_size(math.prod(rows.shape), f"the array of {what}")
        rows = rows.toarray()
    elif is_frame(rows) and rows.shape[1] == 1 and rows.dtypes.iloc[0].kind == "O":
        rows = rows.iloc[:, 0]
    elif is_frame(rows):
        for name, dtype in rows.dtypes.items():
            if dtype.kind not in "biuf":
                raise TypeError(f"the column {shown(name)} of {what} has no numbers; drop it, or make it the index")
    if is_series(rows):
        rows = rows.tolist()
    if isinstance(rows, list | tuple) and rows and isinstance(rows[0], bytes):
        if len(set(map(len, rows))) > 1:
            raise ValueError(f"{what} differ in length")
        rows = np.frombuffer(b"".join(rows), np.uint8).reshape(len(rows), -1)
    return _two_dimensional(as_array(rows, what), what)


def _two_dimensional(values: Array, what: str) -> Array:
    if values.ndim != 2:
        raise ValueError(f"{what} must have one row each, in two dimensions, but have the shape {values.shape}")
    return values
