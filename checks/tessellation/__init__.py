"""A solid's surface as triangles, for the overlap check, the drawings and the exports."""

from checks.tessellation.mesher import Mesh, face_triangles, matrix, triangulate

__all__ = ["Mesh", "face_triangles", "matrix", "triangulate"]
