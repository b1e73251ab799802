"""Whether one word is a slip of the fingers for another."""


def is_typo(one: str, other: str) -> bool:
    """Longer words may hold more slips. Three letters may only be out of order."""
    length = max(len(one), len(other))
    if length < 4:
        return length == 3 and sorted(one) == sorted(other)
    allowed = 1 if length < 8 else 2
    return abs(len(one) - len(other)) <= allowed and edit_distance(one, other) <= allowed


def edit_distance(one: str, other: str) -> int:
    """Letters added, dropped or changed. Unlike difflib, it counts swapped neighbours as one."""
    # distances[i][j] is between the first i letters of one and the first j of the other.
    distances = [list(range(len(other) + 1))]
    for i, letter in enumerate(one, 1):
        above, row = distances[i - 1], [i]
        for j, counterpart in enumerate(other, 1):
            cost = min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (letter != counterpart))
            if i > 1 and j > 1 and (letter, one[i - 2]) == (other[j - 2], counterpart):
                cost = min(cost, distances[i - 2][j - 2] + 1)
            row.append(cost)
        distances.append(row)
    return distances[-1][-1]
