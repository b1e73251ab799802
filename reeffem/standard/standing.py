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
    S: Text(
        "Stated in the design reference or the research it rests on",
        "設計参考図書またはその根拠資料に記載",
    ),
    T: Text(
        "From a transcription or secondary source, not compared with the official print",
        "非公式の転記または二次資料による（原本とは未照合）",
    ),
    D: Text(
        "Derived or chosen by reeffem where the standard is silent or was not available",
        "基準に定めがないか図を参照できないため reeffem が導出・設定",
    ),
    R: Text(
        "Customary practice, not checked against a text",
        "慣用値（文献とは未照合）",
    ),
}
