"""The physical reef that follows from a model, in kN and m."""
