"""How far each rule and default can be traced to the design reference."""

from enum import StrEnum

from reeffem.text import Text


class Standing(StrEnum):
    """The mark shown beside every rule and default."""

    STATED = "S"
    TRANSCRIBED = "T"
    DERIVED = "D"
    CUSTOMARY = "R"


S, T, D, R = Standing

MEANINGS = {
    S: Text("Stated in the design reference or the research it rests on"),
    T: Text("From a transcription or secondary source, not compared with the official print"),
    D: Text("Derived or chosen by reeffem where the standard is silent or was not available"),
    R: Text("Customary practice, not checked against a text"),
}
