"""A chart as a plotly figure."""

import html
from typing import Any

import plotly.graph_objects as go
from plotly.colors import hex_to_rgb

from pumpsel._reports.chart import Chart, Trace
from pumpsel._wording.wording import Wording

_GAP = 0.035


def plain_text(text: str) -> str:
    """Plotly reads some HTML, and templates in hover labels."""
    return html.escape(text, quote=False).replace("%{", "%&#123;").replace("$", "&#36;")


def _look(trace: Trace) -> dict[str, Any]:
    colour = trace.colour
    shade = "rgba({}, {}, {}, 0.25)".format(*hex_to_rgb(colour))
    looks: dict[str, dict[str, Any]] = {
        "line": {"mode": "lines", "line": {"color": colour, "width": 2.5}},
        "dashed": {"mode": "lines", "line": {"color": colour, "width": 1.5, "dash": "dash"}},
        "area": {
            "mode": "lines",
            "line": {"color": colour, "width": 1.5},
            "fill": "toself",
            "fillcolor": shade,
        },
        "gap": {"mode": "markers", "marker": {"color": colour, "size": 4, "symbol": "x", "opacity": 0.5}},
        "points": {"mode": "markers", "marker": {"color": colour, "size": 6}},
        "duty": {"mode": "markers", "marker": {"color": colour, "size": 13, "symbol": "diamond"}},
        "operating": {
            "mode": "markers",
            "marker": {"color": colour, "size": 14, "symbol": "circle-open", "line": {"width": 3}},
        },
    }
    return looks[trace.style]


def plotly_figure(chart: Chart, say: Wording, height_px: int) -> go.Figure:
    scale = (
        {"type": "log", "dtick": "D2", "minorloglabels": "complete"}
        if chart.is_logarithmic
        else {"rangemode": "tozero"}
    )
    layout: dict[str, Any] = {
        "height": height_px,
        "margin": {"l": 10, "r": 10, "t": 10, "b": 10},
        "separators": say.separators,
        "legend": {"orientation": "h", "yanchor": "bottom", "y": 1.01, "x": 0},
        "xaxis": {
            "title": {"text": plain_text(chart.x_title)},
            "range": chart.x_range,
            **scale,
            "anchor": f"y{len(chart.panels) if len(chart.panels) > 1 else ''}",
            "showgrid": True,
        },
        "annotations": [],
    }
    data, named, top = [], set(), 1.0
    share = (1 - _GAP * (len(chart.panels) - 1)) / sum(panel.weight for panel in chart.panels)
    for number, panel in enumerate(chart.panels, 1):
        suffix, bottom = str(number) if number > 1 else "", max(top - share * panel.weight, 0.0)
        layout[f"yaxis{suffix}"] = {
            "title": {"text": plain_text(panel.title), "font": {"size": 12}},
            "domain": (bottom, top),
            "range": panel.y_range,
            **scale,
            "showticklabels": bool(panel.traces),
            "showgrid": bool(panel.traces),
        }
        if panel.note:
            where = {"x": 0.5, "y": (top + bottom) / 2, "xref": "paper", "yref": "paper", "yanchor": "middle"}
            layout["annotations"].append({"text": plain_text(panel.note), "showarrow": False, **where})
        # An axis is only drawn if something is on it.
        data.append({"type": "scatter", "x": [], "y": [], "yaxis": f"y{suffix}", "showlegend": False})
        for trace in panel.traces:
            name = plain_text(trace.name)
            data.append(
                {
                    "type": "scatter",
                    "x": trace.x,
                    "y": trace.y,
                    "yaxis": f"y{suffix}",
                    "name": name,
                    "legendgroup": name,
                    "showlegend": name not in named,
                    "hovertemplate": f"{name}<br>%{{x:.2f}}; %{{y:.2f}}<extra></extra>",
                    **_look(trace),
                }
            )
            named.add(name)
        top = bottom - _GAP
    return go.Figure(data, layout)
