"""Sets a footprint into a new board with a track from each pad and a filled ground, as its user would, by KiCad 9's own library."""
import json
import sys
from os.path import basename, dirname

import pcbnew

footprint_file, board_file, job = sys.argv[1], sys.argv[2], json.loads(sys.argv[3])
assert pcbnew.Version().startswith("9.")
mm = pcbnew.FromMM
point = lambda x, y: pcbnew.VECTOR2I(mm(x), mm(y))

board = pcbnew.NewBoard(board_file)
board.SetCopperLayerCount(job["layers"])
settings, rules = board.GetDesignSettings(), job["rules"]
settings.m_MinThroughDrill = mm(rules["drill"])
settings.m_ViasMinAnnularWidth = mm(rules["annularRing"])
settings.m_HoleClearance = mm(rules["holeToCopper"])
settings.m_HoleToHoleMin = mm(rules["holeToHole"])
settings.m_NetSettings.GetDefaultNetclass().SetClearance(mm(rules["spacing"]))

part = pcbnew.FootprintLoad(dirname(footprint_file), basename(footprint_file).removesuffix(".kicad_mod"))
part.SetPosition(point(100, 100))
part.SetReference("FL1")
board.Add(part)


def net(name):
    made = board.FindNet(name) or pcbnew.NETINFO_ITEM(board, name)
    board.Add(made)
    return made


nets = {name: net(name) for name in ["GND"] + [f"P{k + 1}" for k in range(job["ports"])]}
ports = []
for pad in part.Pads():
    if pad.GetAttribute() == pcbnew.PAD_ATTRIB_PTH:
        pad.SetNet(nets["GND"])
        continue
    own, at = nets[f"P{pad.GetNumber()}"], pad.GetPosition()
    pad.SetNet(own)
    track = pcbnew.PCB_TRACK(board)
    end = pcbnew.VECTOR2I(at.x + mm(8 if at.x > mm(100) else -8), at.y)
    track.SetStart(at), track.SetEnd(end), track.SetWidth(pad.GetSizeY()), track.SetNet(own)
    board.Add(track)
    # What the track leads to.
    jack = pcbnew.FOOTPRINT(board)
    pin = pcbnew.PAD(jack)
    pin.SetAttribute(pcbnew.PAD_ATTRIB_SMD), pin.SetLayerSet(pin.SMDMask()), pin.SetSize(point(1, 1)), pin.SetNet(own)
    jack.Add(pin), jack.SetPosition(end), board.Add(jack)
    ports.append({"number": int(pad.GetNumber()), "at": [at.x / 1e6, -at.y / 1e6]})

screw = pcbnew.FOOTPRINT(board)
hole = pcbnew.PAD(screw)
hole.SetSize(point(4, 4)), hole.SetDrillSize(point(2, 2)), hole.SetNet(nets["GND"])
screw.Add(hole), screw.SetPosition(point(40, 60)), board.Add(screw)

edge = pcbnew.PCB_SHAPE(board, pcbnew.SHAPE_T_RECT)
edge.SetStart(point(30, 50)), edge.SetEnd(point(170, 150)), edge.SetLayer(pcbnew.Edge_Cuts)
board.Add(edge)
zone = pcbnew.ZONE(board)
zone.SetLayer(board.GetLayerID(job["ground"])), zone.SetNet(nets["GND"])
zone.Outline().NewOutline()
for x, y in [(31, 51), (169, 51), (169, 149), (31, 149)]:
    zone.Outline().Append(mm(x), mm(y))
board.Add(zone)
board.BuildConnectivity()
pcbnew.ZONE_FILLER(board).Fill(board.Zones())
pcbnew.SaveBoard(board_file, board)
print(json.dumps(sorted(ports, key=lambda port: port["number"])))
