"""Requirements, sizes and prices, as people type and save them. Imports no CAD library."""
