"""Every fixed word that only an assembly's sheet prints."""

from dataclasses import dataclass

from drawings.language import Translated


@dataclass(frozen=True)
class Words(Translated):
    # Title block
    weldment_drawing: str = "Weldment drawing"
    assembly_drawing: str = "Assembly drawing"

    # Views
    isometric: str = "ISOMETRIC"
    reverse: str = "FROM BEHIND AND BELOW"
    plan: str = "FROM ABOVE"
    section: str = "SECTION ON THE AXIS"
    head: str = "HEAD"
    foot: str = "FOOT"
    joint: str = "SECTION OF JOINT {}"
    cross_section: str = "SECTION {0}-{0}"
    inner: str = "SECTION THROUGH ITEM {}"
    ends: tuple[str, str] = ("NEAR END", "FAR END")
    anchors: str = "ANCHORS, FROM ABOVE"
    typical: str = "{}x typ."

    # Tables
    parts_list: str = "PARTS LIST"
    cut_list: str = "CUT LIST"
    parts_header: tuple[str, ...] = ("Item", "Part", "Name", "Qty", "Material", "Stock", "Length", "kg each")
    boltings: str = "FASTENED JOINTS"
    boltings_header: tuple[str, ...] = ("Joint", "Sets", "Each set, in order from the head", "Through items")
    welds: str = "WELDS"
    welds_header: tuple[str, ...] = ("Weld", "Joins items", "Joints", "At each joint")
    fillet: str = "Fillet, leg {}"
    butt: str = "Butt, depth {}"
    extents: tuple[tuple[str, str], ...] = (
        ("all round", "all round"),
        ("both sides", "both sides"),
        ("one side", "arrow side"),
    )
    stitch: str = "{} long at {} pitch"
    positions: str = "POSITION OF EACH PIECE (one at every combination of X, Y and Z in a row)"
    positions_header: tuple[str, ...] = ("Item", "Qty", "X", "Y", "Z", "Extent in X, Y, Z")
    interfaces: str = "INTERFACE DIMENSIONS"
    interfaces_header: tuple[str, ...] = ("Mark", "Dimension", "mm")

    # Notes
    weldment_tolerance: str = "ISO 13920-BF"
    weld_note: str = "Weld symbols to ISO 2553, system A. Each applies at every joint between the same two items."
    weld_quality: str = (
        "Weld quality: ISO 5817 (aluminium: ISO 10042) level B. Fill the groove flush beside a tube's corner."
    )
    position_note: str = (
        "Running dimensions and positions go from the circled origin to the nearest face or tip of each piece, "
        "or to its axis where marked CL; the greatest is the overall size. Cut each piece to its own drawing."
    )
    omitted_note: str = "Fasteners too small to print are left out of the main views."
    centre: str = "CL {}"
    between_numbers: str = ", "


WORDS = Words()
