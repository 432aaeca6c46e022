"""Finds fonts for the letters of a map's labels, which may be in any script."""

from contextlib import suppress

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

USUAL_FAMILY = "DejaVu Sans"


def letters_missing_from(path: str, letters: set[str]) -> set[str]:
    font = FT2Font(path)
    return {letter for letter in letters if font.get_char_index(ord(letter)) == 0}


def families_for(text: str) -> tuple[list[str], set[str]]:
    """The families to try in turn, and the letters that no installed font has."""
    families = [USUAL_FAMILY]
    missing = letters_missing_from(font_manager.findfont(USUAL_FAMILY), set(filter(str.isprintable, text)))
    # Matplotlib's own list lacks the fonts that were installed after its first run.
    for path in sorted(font_manager.findSystemFonts()) if missing else []:
        # A font of bitmaps, or a damaged one, is of no use.
        with suppress(RuntimeError, NotImplementedError, OSError):
            still_missing = letters_missing_from(path, missing)
            if still_missing != missing:
                font_manager.fontManager.addfont(path)
                families.append(FT2Font(path).family_name)
                missing = still_missing
    return families, missing
