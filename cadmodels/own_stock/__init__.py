"""The user's own catalogue rows, and machines that are sized from them. Imports no CAD library."""

from cadmodels.own_stock.files import read_catalogue
from cadmodels.own_stock.machine import catalogue_of, stocked, unusable_rows
from cadmodels.own_stock.rows import Catalogue

__all__ = ["Catalogue", "catalogue_of", "read_catalogue", "stocked", "unusable_rows"]
