"""A search tree as SVG, laid out here, or as DOT, for Graphviz to lay out."""

from __future__ import annotations

from html import escape
from itertools import accumulate
from typing import TYPE_CHECKING, NamedTuple
from unicodedata import combining, east_asian_width

from .tree_nodes import Kind, Node

if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence


class _Look(NamedTuple):
    fill: str
    stroke: str
    text: str
    is_dashed: bool = False


_LOOKS = {
    Kind.GOALS: _Look("#f6f8fa", "#6e7781", "#1f2328"),
    Kind.SUCCESS: _Look("#dafbe1", "#1a7f37", "#116329"),
    Kind.FAILURE: _Look("#ffebe9", "#cf222e", "#a40e26"),
    Kind.ERROR: _Look("#fff1e5", "#bc4c00", "#953800"),
    Kind.CUT: _Look("#ffffff", "#8250df", "#6639ba", is_dashed=True),
    Kind.UNEXPLORED: _Look("#ffffff", "#6e7781", "#57606a", is_dashed=True),
}
_EDGE, _NOTE, _BINDING = "#8c959f", "#57606a", "#0550ae"

# In pixels. A monospaced character is 0.6 of the font's size wide, or a little more.
_FONT_SIZE, _CELL, _LINE, _BASELINE = 13, 8, 16, 12
_PADDING, _GAP, _MARGIN, _STEM = 6, 16, 16, 10


def as_dot(root: Node, caption: str = "") -> str:
    numbers = {node: number for number, node in enumerate(root.walk())}
    lines = [
        "digraph search {",
        f'  graph [ordering=out, fontname="monospace", label={_quoted([caption])}];',
        '  node [shape=box, fontname="monospace", fontsize=11];',
        f'  edge [arrowhead=none, fontname="monospace", fontsize=10, color="{_EDGE}"];',
    ]
    for node, number in numbers.items():
        look = _LOOKS[node.kind]
        style = "rounded,filled,dashed" if look.is_dashed else "rounded,filled"
        lines.append(
            f'  n{number} [label={_quoted(node.lines)}, class="{node.kind.value}",'
            f' style="{style}", color="{look.stroke}", fillcolor="{look.fill}"];'
        )
        for child in node.children:
            label = _quoted([f" {line} " for line in _edge_lines(child)])
            dashed = ", style=dashed" if _LOOKS[child.kind].is_dashed else ""
            lines.append(f"  n{number} -> n{numbers[child]} [label={label}{dashed}];")
    return "\n".join([*lines, "}\n"])


def _quoted(lines: Sequence[str]) -> str:
    # Graphviz reads entities such as `&lt;` even in a plain label.
    escapes = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;"})
    return '"' + "\\n".join(line.translate(escapes) for line in lines) + '"'


def as_svg(root: Node, caption: str = "") -> str:
    nodes, centres = list(root.walk()), _centres(root)
    left = min(centres[node] - _width(node) // 2 for node in nodes) - _MARGIN
    right = max(centres[node] + _width(node) // 2 for node in nodes) + _MARGIN
    labels = [0] * (max(node.depth for node in nodes) + 1)  # each level's heights
    boxes = labels.copy()
    for node in nodes:
        labels[node.depth] = max(labels[node.depth], len(_edge_lines(node)) * _LINE)
        boxes[node.depth] = max(boxes[node.depth], _height(node))
    rows = (label + box + 3 * _STEM for label, box in zip(labels, boxes, strict=True))
    # A level has a rail, under that the edges' labels, and under those the boxes.
    rails = list(accumulate(rows, initial=_MARGIN - 2 * _STEM))
    tops = [
        rail + label + 2 * _STEM for rail, label in zip(rails, labels, strict=False)
    ]
    width = max(right - left, _cells(caption) * _CELL + 2 * _MARGIN)
    height = rails[-1] + _MARGIN - _STEM + (2 * _LINE if caption else 0)
    shift = (width - left - right) // 2
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        f' viewBox="0 0 {width} {height}" font-size="{_FONT_SIZE}" text-anchor="middle"'
        ' font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" xml:space="preserve">',
        f"<title>The search tree of {escape(' '.join(root.lines))}</title>",
        f'<rect width="{width}" height="{height}" fill="#ffffff"/>',
    ]
    for node in nodes:
        x, top = centres[node] + shift, tops[node.depth]
        if node.children:
            rail, below = rails[node.depth + 1], tops[node.depth + 1]
            start = centres[node.children[0]] + shift
            parts.append(_path(f"M{x} {top + _height(node)}V{rail}H{start}", node))
            for child in node.children:
                end = centres[child] + shift
                joint = max(start, x) if end > x else end  # the rail is drawn to here
                parts += _edge(child, (joint, rail), (end, below))
                start = end
        parts.append(_box(node, x, top))
    if caption:
        parts.append(_text(caption, width // 2, height - _MARGIN - _LINE, _NOTE))
    return "\n".join([*parts, "</svg>\n"])


def _centres(root: Node) -> dict[Node, int]:
    """Each subtree goes as close to those on its left as their outlines allow."""
    offsets = {root: 0}  # from the parent
    # The left and right end of each level of a subtree, deepest first, from its root.
    outlines: dict[Node, list[tuple[int, int]]] = {}
    nodes = list(root.walk())
    for node in reversed(nodes):
        outline: list[tuple[int, int]] = []
        for child in node.children:
            own = outlines.pop(child)
            shared = zip(reversed(outline), reversed(own), strict=False)
            offsets[child] = max((a[1] - b[0] + _GAP for a, b in shared), default=0)
            outline = _joined(outline, _shifted(own, offsets[child]))
        middle = offsets[node.children[-1]] // 2 if node.children else 0
        for child in node.children:
            offsets[child] -= middle
        outlines[node] = outline = _shifted(outline, -middle)
        outline.append((-_width(node) // 2, _width(node) // 2))
    for node in nodes:
        for child in node.children:
            offsets[child] += offsets[node]
    return offsets


def _shifted(outline: list[tuple[int, int]], by: int) -> list[tuple[int, int]]:
    return [(left + by, right + by) for left, right in outline] if by else outline


def _joined(
    left: list[tuple[int, int]], right: list[tuple[int, int]]
) -> list[tuple[int, int]]:
    longer = max(left, right, key=len)
    for level in range(1, min(len(left), len(right)) + 1):
        longer[-level] = left[-level][0], right[-level][1]
    return longer


def _edge_lines(node: Node) -> list[str]:
    return [line for line in (node.note, *node.bindings) if line]


def _cells(text: str) -> int:
    return sum((east_asian_width(c) in "WF") + (not combining(c)) for c in text)


def _box_width(node: Node) -> int:
    return max(map(_cells, node.lines), default=0) * _CELL + 2 * _PADDING


def _width(node: Node) -> int:
    return max([_box_width(node), *(_cells(t) * _CELL for t in _edge_lines(node))])


def _height(node: Node) -> int:
    return len(node.lines) * _LINE + 2 * _PADDING


def _path(steps: str, to: Node) -> str:
    look = _LOOKS[to.kind]
    stroke = _stroke(look) if look.is_dashed else f'stroke="{_EDGE}"'
    return f'<path d="{steps}" fill="none" {stroke}/>'


def _edge(child: Node, start: tuple[int, int], end: tuple[int, int]) -> Iterator[str]:
    """Along the rail from the edge before it, and down, with a gap for the label."""
    (x, bottom), lines = end, _edge_lines(child)
    label = bottom - _STEM - len(lines) * _LINE
    gap = f"V{label}M{x} {bottom - _STEM}" if lines else ""
    yield _path(f"M{start[0]} {start[1]}H{x}{gap}V{bottom}", child)
    for number, line in enumerate(lines):
        is_note = number == 0 and child.note
        yield _text(line, x, label + number * _LINE, _NOTE if is_note else _BINDING)


def _box(node: Node, x: int, top: int) -> str:
    look, width = _LOOKS[node.kind], _box_width(node)
    texts = (
        _text(line, x, top + _PADDING + number * _LINE, look.text)
        for number, line in enumerate(node.lines)
    )
    return (
        f'<g class="{node.kind.value}"><rect x="{x - width // 2}" y="{top}"'
        f' width="{width}" height="{_height(node)}" rx="5" fill="{look.fill}"'
        f' {_stroke(look)}/>{"".join(texts)}</g>'
    )


def _stroke(look: _Look) -> str:
    dashes = ' stroke-dasharray="4 3"' if look.is_dashed else ""
    return f'stroke="{look.stroke}"{dashes}'


def _text(text: str, x: int, top: int, colour: str) -> str:
    return f'<text x="{x}" y="{top + _BASELINE}" fill="{colour}">{escape(text)}</text>'
