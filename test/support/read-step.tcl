# Run by OpenCASCADE's Draw. Prints a line for each solid of the STEP file: its part's name, its volume, its heights and its faults.
pload MODELING XDE OCAF
ReadStep D $env(STEP_FILE)
foreach label [XGetTopLevelShapes D] {
  if {$label == [lindex [XGetFreeShapes D] 0]} continue
  XGetShape part D $label
  set solids [expr {[string match "*SOLID*" [whatis part]] ? "part" : [explode part so]}]
  foreach solid $solids {
    regexp {Mass\s*:\s*(\S+)} [vprops $solid 1e-9 -full] all volume
    set box [bounding $solid -optimal -noTriangulation]
    set valid [string match "*seems to be valid*" [checkshape $solid]]
    puts "solid|[GetName D $label]|$volume|[lindex $box 2]|[lindex $box 5]|$valid"
  }
}
exit
