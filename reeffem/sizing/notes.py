"""What the signer of a sized design must know about how it was found."""

from collections.abc import Iterator

from reeffem.errors import listed
from reeffem.model.quantities import quantities
from reeffem.model.reef import build_reef
from reeffem.sizing.stale import removed_keys, without_old_figures
from reeffem.sizing.trials import Design, Trials
from reeffem.text import Text

_NOTABLE_SHARE = 0.01


def notes(trials: Trials, design: Design) -> Iterator[Text]:
    """Whose candidates they were, what was left out, and what became of the old figures."""
    model = trials.model
    if names := listed(group.name for group in trials.groups if group.built_in):
        yield Text(
            f"The candidates for {names} are reeffem's own choice (D), not the standard's. "
            "List yours under [sizing].",
            f"{names} の候補は基準によるものではなく reeffem が設定したものです (D)。"
            "候補は [sizing] で指定できます。",
        )
    if trials.refusal:
        yield Text(
            f"Designs that could not be built or analysed: {trials.skipped:,}. "
            f"The first: {trials.refusal}.",
            f"作成または解析できない組合せが {trials.skipped:,} 件ありました（例: "
            f"{trials.refusal}）。",
        )
    situations = ("landing", "lifting", "site") if model.only_load_cases else ("lifting", "site")
    absent = ", ".join(f"[{key}]" for key in situations if not model.given(key))
    if trials.best and absent:
        yield Text(
            f"The model has no {absent}, so the sections are not sized for what that would check.",
            f"モデルに {absent} がないため、その状況は断面の選定に考慮していません。",
        )
    yield from _old_figures(trials, design)


def _old_figures(trials: Trials, design: Design) -> Iterator[Text]:
    model = trials.model
    removed = removed_keys(model, design.model)
    if removed:
        keys = ", ".join(removed)
        yield Text(
            f"{keys} held only for the old sections, and computed values are used instead.",
            f"{keys} は元の断面に対する値のため使用せず、算定値を用いました。",
        )
    if model.reef.volume_m3 or model.reef.weight_kn:
        weight = quantities(build_reef(without_old_figures(model))).weight
        yield Text(
            f"Designs are compared by computed weight, which for the old one is {weight:.5g} kN.",
            f"重量は算定値で比較しました。元の断面の算定重量は {weight:.5g} kN です。",
        )
        extra = quantities(build_reef(model)).weight - weight
        if design.model.reef != model.reef and extra > _NOTABLE_SHARE * weight:
            yield Text(
                f"The maker's figures gave {extra:.3g} kN more, which the new design leaves out. "
                "If that is plates or haunches, add them as [[attachments]] and size again.",
                f"メーカー値は算定値より {extra:.3g} kN 重く、この差は新しい断面に含まれません。"
                "板やハンチの分であれば [[attachments]] に追加して再度探索してください。",
            )
    if design.tested:
        yield Text(
            "This design passes by the estimated fluid force, but fails, as shown, with the tested "
            "[hydro] coefficients of the old sections.",
            "この組合せは流体力の推定値では適合しますが、元の断面の実験係数 [hydro] では"
            "表示のとおり不適合です。",
        )
    elif "hydro" in removed and trials.best and model.site and not model.only_load_cases:
        yield Text(
            "The new design passes with the old [hydro] coefficients too, but it is untested.",
            "新しい断面は元の [hydro] の係数でも適合しますが、実験では確認されていません。",
        )
