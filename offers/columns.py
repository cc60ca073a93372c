"""An offer laid out under a header: its columns may stand in any order, with others such as remarks among them."""

from dataclasses import dataclass, replace

from market import files
from market.files.headers import hour_positions

TOTALS = ("TOTAL", "SUMA", "SUBTOTAL")
TYPE = files.Column("type", ("tipo", "tipo de oferta", "clase"))
_NAME = files.Column("identifier", ("identificador", "nombre", "name", "recurso", "resource", "unidad", "unit"))
_DATE = files.Column("date", ("fecha", "día", "day"))
_SUMMARIES = (*TOTALS, "SUM", "PROM", "MEDIA", "AVERAGE", "MEAN", "MAX", "MIN")


@dataclass(frozen=True)
class Columns:
    name: int
    type: int
    hours: tuple[int, ...]
    date: int | None
    titles: tuple[str, ...]

    def arranged(self, row: files.Row) -> files.Row:
        """Name, type and values. A number that spills past the last hour is kept, so that the row shows as too long."""
        spilt = [cell for index, cell in enumerate(row.cells) if index > max(self.hours) and self._spills(index, cell)]
        cells = [row.cell(index) for index in (self.name, self.type, *self.hours)] + spilt
        while len(cells) > 2 and not cells[-1]:
            cells.pop()
        return replace(row, cells=cells)

    def _spills(self, index: int, cell: str) -> bool:
        title = self.titles[index] if index < len(self.titles) else ""
        if not title:
            return bool(cell)
        named = index in (self.name, self.type, self.date)
        return not named and not title.startswith(_SUMMARIES) and files.is_number(cell)


def columns_of(header: files.Row) -> Columns | None:
    """None unless the row numbers the 24 hours and has a column for the type."""
    if header.spaced or not files.is_hour_header(header):
        return None
    type_, name = _only(TYPE, header), _only(_NAME, header)
    if type_ is None:
        return None
    positions = hour_positions(header)
    hours = tuple(positions[key] for key in files.HOUR_KEYS)
    name = type_ - 1 if name is None else name
    if name < 0 or name in hours:
        return None
    titles = tuple(map(files.word_key, header.cells))
    return Columns(name, type_, hours, _only(_DATE, header), titles)


def _only(column: files.Column, header: files.Row) -> int | None:
    places = [index for index, title in enumerate(header.cells) if column.matches(title)]
    return places[0] if len(places) == 1 else None
