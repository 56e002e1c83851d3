"""Prints what ezdxf finds in a DXF file."""
import json
import sys

import ezdxf
from ezdxf.math import area

document = ezdxf.readfile(sys.argv[1])
audit = document.audit()
entities = [
    {
        "type": entity.dxftype(),
        "layer": entity.dxf.layer,
        "closed": entity.dxftype() != "POLYLINE" or entity.is_closed,
        "area": abs(area(entity.points())) if entity.dxftype() == "POLYLINE" else 0,
    }
    for entity in document.modelspace()
]
print(
    json.dumps(
        {
            "version": document.dxfversion,
            "units": document.header.get("$INSUNITS"),
            "faults": len(audit.errors) + len(audit.fixes),
            "layers": [layer.dxf.name for layer in document.layers],
            "entities": entities,
        }
    )
)
