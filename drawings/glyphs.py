"""A text as filled outlines, for a reader that may lack its letters or cannot join and order them."""

from functools import lru_cache

import numpy as np
from ezdxf.math import Vec2

from drawings import lettering
from drawings.marks import Text

Glyph = list[list[Vec2]]
"""Closed contours, filled by the even-odd rule."""


def outlines(text: Text) -> list[Glyph]:
    """In mm of paper. Joined letters overlap, so each is filled by itself."""
    start = text.start
    return [
        [[start + (point * text.height).rotate_deg(text.angle) for point in contour] for contour in glyph]
        for glyph in _shaped(text.text)
    ]


@lru_cache(maxsize=256)
def _shaped(text: str) -> list[Glyph]:
    """With capitals of height 1."""
    # matplotlib takes a second to import, and few sheets need it.
    from matplotlib.ft2font import FT2Font
    from matplotlib.path import Path
    from matplotlib.textpath import TextToPath

    shaper = TextToPath()
    font = FT2Font(str(lettering.font_file()))
    font.set_size(shaper.FONT_SCALE, shaper.DPI)
    placed, paths, _ = shaper.get_glyphs_with_font(font, text)
    scale = 1 / (shaper.FONT_SCALE * lettering.CAP_HEIGHT)
    glyphs = []
    for name, left, rise, _ in placed:
        vertices, codes = paths[name]
        if len(vertices):
            contours = Path((vertices + (left, rise)) * (lettering.NARROWING, 1), codes).to_polygons()
            glyphs.append([[Vec2(point) * scale for point in np.asarray(contour)[:-1]] for contour in contours])
    return glyphs
