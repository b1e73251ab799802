"""The columns with names of their own, and the model keys that they set."""

from typing import Literal, NamedTuple, TypeAlias

from reeffem.text import Text

Kind: TypeAlias = Literal["label", "text", "choice", "flag", "number", "numbers", "names"]


class Column(NamedTuple):
    """How a column's cells are read, its other headings, and the model keys that it sets."""

    kind: Kind
    aliases: tuple[str, ...]
    keys: tuple[str, ...] = ()


def _column(kind: Kind, aliases: str, *keys: str) -> Column:
    return Column(kind, tuple(aliases.split()), keys)


_FRAME = "sections.frame"
CUBE = {
    "size_m": _column("number", "寸法 外寸 外形寸法 一辺 辺長 サイズ", "geometry.size_m"),
    "member_mm": _column(
        "number", "部材寸法 部材幅 部材厚 部材 断面寸法", f"{_FRAME}.width_mm", f"{_FRAME}.depth_mm"
    ),
    "fck_mpa": _column(
        "number", "設計基準強度 コンクリート強度 強度 呼び強度", "materials.concrete.fck_mpa"
    ),
    "bar": _column("text", "bar_size 鉄筋 主筋 主鉄筋 鉄筋径 主筋径", f"{_FRAME}.bars.size"),
    "cover_mm": _column("number", "かぶり かぶり厚 かぶり厚さ 被り", f"{_FRAME}.bars.cover_mm"),
    "bar_count": _column("number", "鉄筋本数 鉄筋の本数 主筋本数", f"{_FRAME}.bars.count"),
    "bar_grade": _column("text", "鉄筋種類 鉄筋の種類 鉄筋材質 鉄筋規格", f"{_FRAME}.bars.grade"),
    "stirrup": _column("text", "stirrups 帯筋 帯鉄筋 スターラップ", f"{_FRAME}.stirrups.size"),
    "stirrup_spacing_mm": _column(
        "number", "帯筋間隔 帯筋ピッチ 帯鉄筋間隔 スターラップ間隔", f"{_FRAME}.stirrups.spacing_mm"
    ),
}
CUBE_NEEDS = ("size_m", "member_mm", "fck_mpa", "bar", "cover_mm")
CUBE_DEFAULTS = Text(
    "Unless its row says otherwise, a plain cube has 4 bars of SD295 and no stirrups, is cast "
    "on site (D), and lands on face and edge at 0.8 m/s on 50,000 kN/m2 (S)."
)

_ANY_REEF = {
    "edition": _column("number", "適用年版", "edition"),
    "velocity_m_s": _column(
        "number",
        "landing.velocity_m_s landing_speed_m_s lowering_speed_m_s 着底速度 着底速度V(m/s) "
        "着地速度 着底時速度 沈設速度 沈降速度 降下速度 吊り下ろし速度 吊下し速度",
        "landing.velocity_m_s",
    ),
    "subgrade_kn_m2": _column(
        "number",
        "landing.subgrade_kn_m2 K(kN/m2) 地盤反力係数 地盤反力係数K",
        "landing.subgrade_kn_m2",
    ),
    "landing.attitudes": _column("names", "attitudes 着底姿勢", "landing.attitudes"),
}

# Every key of [site], so that a site table is read without loading the schema.
_SITE: dict[str, tuple[Kind, str]] = {
    "depth_m": ("number", "water_depth_m 水深 設置水深 設計水深 水深h(m)"),
    "low_tide_m": ("number", "低潮位 干潮位"),
    "high_tide_m": ("number", "高潮位 満潮位"),
    "wave_height_m": ("number", "波高 有義波高 設計波高 波高H1/3 有義波高H1/3"),
    "wave_period_s": ("number", "period_s 周期 波周期 有義波周期 設計周期 周期T(s) 周期T1/3"),
    "offshore_wave_height_m": ("number", "換算沖波波高"),
    "approach_slope": ("number", "沖側勾配"),
    "surf_velocity_m_s": ("number", "砕波帯流速"),
    "current_m_s": (
        "number",
        "current_speed_m_s 流速 流速U(m/s) 設計流速 潮流速 潮流速度 表層流速 潮流",
    ),
    "current_height_m": ("number", "流速測定高さ"),
    "tidal_current": ("flag", "潮流卓越"),
    "crossing_angle_deg": ("number", "交差角"),
    # A 勾配 without its unit is as often a ratio as an angle.
    "slope_deg": ("number", "seabed_slope_deg 傾斜角 海底傾斜角 海底勾配(度) 勾配(度) 傾斜(度)"),
    "seabed": ("choice", "seabed_type 底質 底質区分"),
    "placement": ("choice", "配置 配置方法 設置方法"),
    "friction": ("number", "摩擦係数"),
    "apparent_friction": ("number", "見かけの摩擦係数"),
    "safety_factor": ("number", "所要安全率"),
    "design_life_years": ("number", "耐用年数 設計耐用年数 供用期間 設計供用期間"),
    "corrosion_mm_year": ("number", "腐食速度 腐食速度(mm/年)"),
    "towing_force_kn": ("number", "けん引力 牽引力"),
    "towing_node": ("label", "けん引節点"),
}

COLUMNS = {
    "name": _column("label", "名称 名前 魚礁名 製品名 品名"),
    "model": _column("label", "model_file モデル モデルファイル"),
    "site": _column("label", "site_name 地点 地点名 海域 海域名 漁場 漁場名 設置場所"),
    **CUBE,
    **_ANY_REEF,
    **{
        f"site.{key}": _column(kind, f"{key} {aliases}", f"site.{key}")
        for key, (kind, aliases) in _SITE.items()
    },
}

WORDS = {
    japanese: word
    for word, spellings in {
        "sand": "砂 砂地 砂質 砂質土 細砂 中砂 粗砂",
        "gravel": "礫 れき 砂礫 砂れき 砂利",
        "rubble": "捨石 捨て石 転石",
        "rock": "岩 岩盤 岩礁",
        "single": "単体 単独",
        "stacked": "段積み 段積 層積み 層積",
        "piled": "乱積み 乱積",
        "site": "現場",
        "factory": "工場",
    }.items()
    for japanese in spellings.split()
}
ATTITUDES = {"面着": "face", "稜着": "edge", "点着": "corner"}
FLAGS = {
    **dict.fromkeys(("true", "yes", "1", "はい", "有", "あり"), True),
    **dict.fromkeys(("false", "no", "0", "いいえ", "無", "なし"), False),
}


def keys_of(column: str) -> tuple[str, ...]:
    """The model keys that a column sets. A dotted heading is its own key."""
    return COLUMNS[column].keys if column in COLUMNS else (column,)
