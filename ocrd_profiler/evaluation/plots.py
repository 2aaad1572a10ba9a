"""The experiment's plots: the baselines side by side, and the effect of feedback on each."""

from collections.abc import Callable, Sequence
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.text import Text

from .experiment import BASELINES, FEEDBACK_PERCENTS, Trial

# The paper's blue, red, yellow and green, in shades that colour-blind readers can tell apart.
_COLOURS = ("#0072b2", "#d55e00", "#e6b400", "#009e73")
_MARKERS = "osD^"
_MIN_SPAN = 0.05
"""Of a vertical axis, so that a change of two or three words doesn't look like an effect."""

_Measure = Callable[[Trial], float | None]
_MEASURES: dict[str, _Measure] = {
    "precision": lambda trial: trial.all_words.precision,
    "fair recall": lambda trial: trial.long_words.recall,
    "objective recall": lambda trial: trial.all_words.recall,
}


def plot_baselines(trials: Sequence[Trial], title: str, path: Path) -> None:
    figure = Figure(figsize=(7, 3.4), layout="constrained")
    axes = figure.add_subplot(title=f"{title}: baselines without feedback", ylim=(0, 1.08))
    for trial in trials:
        if trial.correction == "none":
            places = [k + (trial.baseline - 1.5) * 0.22 for k in range(len(_MEASURES))]
            values = [measure(trial) or 0 for measure in _MEASURES.values()]
            bars = axes.bar(places, values, 0.2, color=_COLOURS[trial.baseline], label=_label(trial.baseline))
            axes.bar_label(bars, fmt="%.3f", fontsize=8)
    axes.set_xticks(range(len(_MEASURES)), _MEASURES)
    axes.spines[["top", "right"]].set_visible(False)
    figure.legend(loc="outside lower center", ncols=2, frameon=False)
    _save(figure, path)


def plot_feedback(trials: Sequence[Trial], title: str, path: Path) -> None:
    figure = Figure(figsize=(10, 3.6), layout="constrained")
    figure.suptitle(f"{title}: correcting every word (solid) or the flagged words (dashed)")
    for k, (name, measure) in enumerate(_MEASURES.items(), 1):
        axes = figure.add_subplot(1, len(_MEASURES), k, ylabel=name, xlabel="% of the text corrected")
        _feedback_lines(axes, trials, measure)
    figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=4, frameon=False)
    _save(figure, path)


def _feedback_lines(axes: Axes, trials: Sequence[Trial], measure: _Measure) -> None:
    for number, colour in enumerate(_COLOURS):
        for correction, style, label in (("full", "-", _label(number)), ("flagged", "--", None)):
            series = [t for t in trials if t.baseline == number and t.correction in ("none", correction)]
            percents, values = [t.feedback_percent for t in series], [measure(t) or 0 for t in series]
            axes.plot(percents, values, style, color=colour, marker=_MARKERS[number], markersize=4, label=label)
    low, high = axes.get_ylim()
    margin = max(_MIN_SPAN - (high - low), 0) / 2
    axes.set_ylim(low - margin, high + margin)
    axes.set_xticks([0, *FEEDBACK_PERCENTS])
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(axis="y", alpha=0.3)


def _label(number: int) -> str:
    return f"{number}: {BASELINES[number].name}"


def _save(figure: Figure, path: Path) -> None:
    for text in figure.findobj(Text):
        text.set_parse_math(False)  # a folder's name may hold dollar signs
    figure.savefig(path, dpi=100, metadata={"Software": None})
