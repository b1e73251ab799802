"""Members that come close to each other without being joined."""

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.geometry.proximity import overlapping_boxes, segment_gaps
from reeffem.reef.reef import Reef


def unjoined_spans(reef: Reef, reach: Floats) -> tuple[Ints, Ints, Floats]:
    """Pairs of spans that share no joint and lie within the sum of their reaches, with the gap.

    Each span is named by its first element.
    """
    spans = np.flatnonzero(reef.spans.span == np.arange(len(reach)))
    tips, margin = reef.spans.tips[spans], reach[spans, None]
    first, second = overlapping_boxes(tips.min(axis=1) - margin, tips.max(axis=1) + margin)
    apart = ~(tips[first, :, None] == tips[second, None, :]).all(axis=3).any(axis=(1, 2))
    first, second = first[apart], second[apart]
    if not len(first):
        return first, second, np.zeros(0)
    gaps = segment_gaps(tips[first, 0], tips[first, 1], tips[second, 0], tips[second, 1])
    close = gaps <= margin[first, 0] + margin[second, 0]
    return spans[first[close]], spans[second[close]], gaps[close]
