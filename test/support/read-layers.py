"""Run by KLayout in batch mode. Reads the files named in a JSON job and prints each one's merged polygons in mm."""
import json
import tempfile
from os.path import dirname, relpath
from xml.sax.saxutils import escape

import pya

DBU = 1e-3
# KLayout imports Gerber only through a project file.
GERBER_PROJECT = """<?xml version="1.0" encoding="utf-8"?>
<pcb-project>
<free-layer-mapping>true</free-layer-mapping><num-circle-points>64</num-circle-points>
<layout-layers><layout-layer>1/0</layout-layer></layout-layers>
<free-files><free-file><filename>{}</filename><layout-layers><index>0</index></layout-layers></free-file></free-files>
</pcb-project>
"""


def region(entry):
    layout = pya.Layout()
    options = pya.LoadLayoutOptions()
    options.dxf_dbu = DBU
    options.dxf_unit = 1000  # KLayout's user unit is the micrometre
    options.dxf_polyline_mode = 2
    if entry["path"].endswith((".dxf", ".gds")):
        layout.read(entry["path"], options)
    else:
        with tempfile.NamedTemporaryFile("w", suffix=".pcb") as project:
            project.write(GERBER_PROJECT.format(escape(relpath(entry["path"], dirname(project.name)))))
            project.flush()
            layout.read(project.name)
    found = pya.Region()
    for index in layout.layer_indexes():
        if entry.get("layer") in (None, layout.get_info(index).layer):
            shapes = pya.Region(layout.top_cell().begin_shapes_rec(index))
            found += shapes.transformed(pya.ICplxTrans(layout.dbu / 1e-3))
    nm = lambda values: [round(value * 1e6) for value in values]
    found.move(*nm(entry.get("shift", [0, 0])))
    if "window" in entry:
        found &= pya.Region(pya.Box(*nm(entry["window"])))
    return found.merged()


def mm(points):
    return [[p.x / 1e6, p.y / 1e6] for p in points]


def describe(entry):
    own = region(entry)
    result = {
        "area": own.area() / 1e12,
        "polygons": [{"hull": mm(p.each_point_hull()), "holes": p.holes(),
                      "inner": [mm(p.each_point_hole(k)) for k in range(p.holes())]} for p in own.each()],
    }
    if "against" in entry:
        result["difference"] = (own ^ region(entry["against"])).area() / 1e12
    return result


print(json.dumps([describe(entry) for entry in json.loads(job)]))  # noqa: F821 (KLayout defines job)
