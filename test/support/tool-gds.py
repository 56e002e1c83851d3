"""Run by KLayout in batch mode. Reads a GDSII file through its layer map and prints what each named layer holds."""
import json

import pya

options = pya.LoadLayoutOptions()
options.set_layer_map(pya.LayerMap.from_string(open(names).read()), False)  # noqa: F821 (KLayout defines names)
layout = pya.Layout()
layout.read(path, options)  # noqa: F821 (KLayout defines path)


def describe(index):
    shapes = list(layout.top_cell().shapes(index).each())
    solid = [shape for shape in shapes if shape.is_polygon() or shape.is_box()]
    return {
        "number": layout.get_info(index).layer,
        "corners": max((shape.polygon.num_points() for shape in solid), default=0),
        "boxes": [[b.left, b.right, b.bottom, b.top] for b in (shape.bbox() for shape in solid)],
        "texts": [[shape.text.string, shape.text.x, shape.text.y] for shape in shapes if shape.is_text()],
    }


print(json.dumps({"dbu": layout.dbu, "layers": {layout.get_info(i).name: describe(i) for i in layout.layer_indexes()}}))
