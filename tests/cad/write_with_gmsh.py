"""Have Gmsh mesh the lines in the JSON on standard input, and save them in the folder given."""

import json
import sys

import gmsh

folder = sys.argv[1]
job = json.load(sys.stdin)
gmsh.initialize()
gmsh.option.setNumber("General.Terminal", 0)


def mesh(lines, order=1):
    gmsh.clear()
    geo, curves = gmsh.model.geo, {}
    for start, end, group in lines:
        curve = geo.addLine(geo.addPoint(*start), geo.addPoint(*end))
        geo.mesh.setTransfiniteCurve(curve, 5)
        curves.setdefault(group, []).append(curve)
    geo.synchronize()
    for group, number in job["numbers"].items():
        if group in curves:
            gmsh.model.addPhysicalGroup(1, curves[group], number, name=group)
    gmsh.model.mesh.generate(1)
    gmsh.model.mesh.setOrder(order)


def write(name, version=4.1, binary=0, everything=0):
    gmsh.option.setNumber("Mesh.MshFileVersion", version)
    gmsh.option.setNumber("Mesh.Binary", binary)
    gmsh.option.setNumber("Mesh.SaveAll", everything)
    gmsh.write(f"{folder}/{name}")


gmsh.option.setNumber("Mesh.SaveElementTagType", 2)  # Nastran properties from physical groups.
for order in (1, 2):
    mesh(job["frame"], order)
    for version in (2.2, 4.1):
        write(f"{order}-{version}-ascii.msh", version)
        write(f"{order}-{version}-binary.msh", version, binary=1)
    write(f"{order}.inp")
    write(f"{order}.vtk")
mesh(job["frame"])
write("1.bdf")

mesh([*job["frame"], [[0, 0, 0], [-1, 0, 0], None]])
write("ungrouped-left-out.msh")
write("ungrouped-saved.msh", everything=1)

mesh([[[0, 0, 0], [2, 0, 2], "beam"], [[2, 0, 0], [0, 0, 2], "beam"]])
write("cross.msh")
gmsh.finalize()
