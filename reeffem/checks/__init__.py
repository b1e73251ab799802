"""The rules that a reef must meet, each giving `Check` records."""
