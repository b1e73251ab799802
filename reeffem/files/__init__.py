"""Reading and writing files the way users really keep them."""
