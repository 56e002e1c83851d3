"""Loads a board in KiCad and prints its soldered parts, with their pads in nm from the drill origin, y up."""
import json
import sys

import pcbnew

board = pcbnew.LoadBoard(sys.argv[1])
origin = board.GetDesignSettings().GetAuxOrigin()


def land(pad):
    box = pad.GetBoundingBox()
    return {"x0": box.GetLeft() - origin.x, "x1": box.GetRight() - origin.x,
            "y0": origin.y - box.GetBottom(), "y1": origin.y - box.GetTop()}


print(json.dumps({
    part.GetReference(): {
        "value": part.GetValue(),
        "rotation": part.GetOrientationDegrees(),
        "pads": [land(pad) for pad in part.Pads()],
        "nets": [pad.GetNetname() for pad in part.Pads()],
    }
    for part in board.GetFootprints() if part.GetAttributes() & pcbnew.FP_SMD
}))
