"""What the catalogs tell a buyer: what to supply, to machine, and to ask for in the order."""

from rvconfig.base.wording import either
from rvconfig.catalog import rows
from rvconfig.catalog.details import BuyerNote
from rvconfig.catalog.tables import OPEN, Catalog, Config

_FIELDS = [field for field in rows.FIELDS if field in BuyerNote.model_fields]


def buyer_notes(catalog: Catalog, config: Config) -> list[str]:
    """Each note ends with its source. A partial code also gets those of the values still open."""
    notes = [row for row in catalog.details.buyer_notes if _applies(catalog, row, config)]
    return [*(f"{row.text} ({row.source})" for row in notes), *_grease(catalog, config["model"])]


def _applies(catalog: Catalog, note: BuyerNote, config: Config) -> bool:
    model = config["model"]
    if model not in note.fits and catalog.frames[model].series not in note.fits:
        return False
    if note.two_piece_gear and not ((ratio := catalog.ratio_row(config)) and ratio.two_piece_gear):
        return False
    for field in _FIELDS:
        possible = {config[field]} if field in config else {OPEN, *catalog.offered(field, config)}
        if (wanted := getattr(note, field)) and possible.isdisjoint(wanted):
            return False
    return True


def _grease(catalog: Catalog, model: str) -> list[str]:
    grease = catalog.series_of(model).grease
    packs = [pack for pack in catalog.grease_packs if pack.grease == grease]
    if not packs:
        return []
    sizes = (
        f"{pack.part_number} ({pack.description}"
        + (f", also by the case of {pack.per_case})" if pack.per_case else ")")
        for pack in packs
    )
    return [f"{grease} is ordered separately: {either(sizes)}. ({packs[0].source})"]
