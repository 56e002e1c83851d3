"""Prints what ezdxf finds in each DXF file."""
import json
import sys

import ezdxf
from ezdxf.math import area


def describe(entity):
    kind = entity.dxftype()
    found = {
        "type": kind,
        "layer": entity.dxf.layer,
        "closed": kind != "POLYLINE" or entity.is_closed,
        "area": abs(area(entity.points())) if kind == "POLYLINE" else 0,
    }
    if kind == "TEXT":
        found["text"] = entity.dxf.text
    if kind == "DIMENSION":
        ends = ["defpoint", "defpoint4"] if entity.dimtype == 3 else ["defpoint2", "defpoint3"]
        found.update(
            text=entity.dxf.text,
            measured=entity.get_measurement(),
            axis=None if entity.dimtype == 3 else round(entity.dxf.angle / 90),
            ends=[list(entity.dxf.get(end))[:2] for end in ends],
            shown=[own.dxf.text for own in entity.get_geometry_block().query("TEXT")],
        )
    return found


def read(path):
    document = ezdxf.readfile(path)
    audit = document.audit()
    return {
        "version": document.dxfversion,
        "units": document.header.get("$INSUNITS"),
        "faults": len(audit.errors) + len(audit.fixes),
        "layers": [layer.dxf.name for layer in document.layers],
        "entities": [describe(entity) for entity in document.modelspace()],
    }


print(json.dumps([read(path) for path in sys.argv[1:]]))
