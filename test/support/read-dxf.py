"""Prints what ezdxf finds in each DXF file."""
import json
import sys

import ezdxf
from ezdxf.math import area


def read(path):
    document = ezdxf.readfile(path)
    audit = document.audit()
    return {
        "version": document.dxfversion,
        "units": document.header.get("$INSUNITS"),
        "faults": len(audit.errors) + len(audit.fixes),
        "layers": [layer.dxf.name for layer in document.layers],
        "entities": [
            {
                "type": entity.dxftype(),
                "layer": entity.dxf.layer,
                "closed": entity.dxftype() != "POLYLINE" or entity.is_closed,
                "area": abs(area(entity.points())) if entity.dxftype() == "POLYLINE" else 0,
            }
            for entity in document.modelspace()
        ],
    }


print(json.dumps([read(path) for path in sys.argv[1:]]))
