"""The picture of gap against time."""

from .rig import ROOT, Rig, load

COLOURS = {"Orienteer": "#0072b2", "PyVRP": "#d55e00", "OR-Tools": "#009e73"}


def measure(_rig: Rig) -> str:
    from matplotlib import pyplot, ticker

    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "orienteer", "font.size": 11})
    figure, axes = pyplot.subplots(figsize=(7, 4.2), layout="constrained")
    for name, curve in {"Orienteer": load("orienteer"), **load("peers")}.items():
        seconds, gaps = [float(key) for key in curve], list(curve.values())
        axes.loglog(seconds, gaps, "o-", color=COLOURS[name])
        axes.annotate(
            name, (seconds[-1], gaps[-1]), (8, 0), textcoords="offset points", color=COLOURS[name], va="center"
        )
    axes.set(
        title="Chao hard, 157 instances, one thread",
        xlabel="time limit",
        ylabel="mean gap to best known",
        xlim=(7e-4, 3.5),
    )
    axes.xaxis.set_major_formatter(ticker.FuncFormatter(lambda s, _: f"{s:g} s" if s >= 1 else f"{1000 * s:g} ms"))
    axes.yaxis.set_major_formatter(ticker.StrMethodFormatter("{x:g}%"))
    axes.grid(color="#dddddd")
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(ROOT / "docs/images/gap.svg", metadata={"Date": None, "Creator": None})
    return "![Mean gap against time for Orienteer, PyVRP and OR-Tools](images/gap.svg)"
