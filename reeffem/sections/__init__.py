"""Cross-sections and materials. Sizes are in mm and stresses in N/mm², as on a drawing."""
