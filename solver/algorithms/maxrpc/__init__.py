"""The maxRPC algorithms, and the triangles that they work on."""
