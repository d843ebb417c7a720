"""Catalogue pages with known tables, typeset by typst."""

import random

import typst

HEADS_ACROSS = """
#table(columns: 9, align: center + horizon, stroke: STROKE, inset: INSET,
  table.cell(rowspan: 3)[Modelo], table.cell(rowspan: 3)[Potência \\ (cv)], table.cell(rowspan: 3)[Rotor \\ (mm)],
  table.cell(colspan: 6)[Altura manométrica total (m.c.a.)],
  [20], [24], [28], [32], [36], [40],
  table.cell(colspan: 6)[Vazão em m³/h],
  table.cell(rowspan: 3)[EX-40],
  [3], [130], [18,5], [14,2], [6,1], [], [], [],
  [5], [145], [], [24,0], [20,3], [15,1], [7,4], [],
  [7,5], [160], [], [], [29,6], [26,2], [21,5], [14,8],
  table.cell(rowspan: 2)[EX-50],
  [7,5], [140], [44,0], [37,5], [28,1], [12,0], [], [],
  [10], [155], [], [], [47,3], [40,2], [30,4], [13,9],
)
"""
CURVES = {
    ("EX-40", 130): [[6.1, 28], [14.2, 24], [18.5, 20]],
    ("EX-40", 145): [[7.4, 36], [15.1, 32], [20.3, 28], [24, 24]],
    ("EX-40", 160): [[14.8, 40], [21.5, 36], [26.2, 32], [29.6, 28]],
    ("EX-50", 140): [[12, 32], [28.1, 28], [37.5, 24], [44, 20]],
    ("EX-50", 155): [[13.9, 40], [30.4, 36], [40.2, 32], [47.3, 28]],
}
POINTS = """
Modelo: PT-9
#table(columns: 3, stroke: STROKE, inset: INSET, [Flow \\ (L/min)], [Head \\ (m)], [NPSHr \\ (m)],
  [0], [31.0], [], [100], [29.5], [], [200], [25.0], [2.1], [300], [17.5], [3.4])
"""
# The ticks of a chart with two scales each way, and a title in another unit than the table's.
CHART = """
#grid(columns: (2em, 2em, 22em, 2em), row-gutter: 1.6em,
  ..range(5).map(i => ([#(80 - 20 * i)], [#(40 - 10 * i)], [], [#(120 - 30 * i)])).flatten())
#grid(columns: (4em,) * 6, row-gutter: 0.6em, ..range(6).map(i => [#(100 * i)]), ..range(6).map(i => [#(2 * i)]))
#h(8em) Litros por segundo
"""
CLIPPED_AWAY = """
#place(dx: 9em, dy: 6em, box(width: 0.1pt, height: 0.1pt, clip: true, box(width: 20em)[7 #h(2em) 77 #h(2em) 777]))
"""
PAINTED_OVER = """
#place(dx: 14em, dy: 7em)[88 #h(2em) 99]
#place(dx: 13em, dy: 6em, rect(width: 9em, height: 3em, fill: white))
"""


def pdf_of(*pages, size_pt=9, stroke="0.5pt", inset_pt=5, turned=False):
    text = "\n#pagebreak()\n".join(
        f"#rotate(-90deg, reflow: true)[{page}]" if turned else page for page in pages
    )
    text = text.replace("STROKE", stroke).replace("INSET", f"{inset_pt}pt")
    return typst.compile(f"#set text(size: {size_pt}pt)\n{text}".encode(), ignore_system_fonts=True)


def mangled(content, seed, count):
    """With so many bytes changed, past those that tell the kind of file."""
    content, chance = bytearray(content), random.Random(seed)
    for _ in range(count):
        content[chance.randrange(9, len(content))] = chance.randrange(256)
    return bytes(content)
