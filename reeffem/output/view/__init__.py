"""The reef in 3D through PyVista. Nothing else in reeffem needs a renderer."""
