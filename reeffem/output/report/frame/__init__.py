"""What the chapters about a reef of members show. `kinds/frame.py` puts them in order."""
