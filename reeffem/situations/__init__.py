"""Each stage of a reef's life: its load states, its sections and its factors."""
