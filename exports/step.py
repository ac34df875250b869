"""STEP (AP214) in millimetres, with names, colours and nesting. The same input gives the same bytes.

The kernel writes the geometry and the tree. It would also write the time, number the occurrences from a process-wide
counter, order the colours by memory address and put raw UTF-8 in names, so those four are written here.
"""

import io
import itertools
import re
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager

from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.STEPCAFControl import STEPCAFControl_Controller, STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from exports.assembly import Assembly, Component

_SETTINGS = {
    "write.step.schema": "AP214IS",
    "write.step.unit": "MM",
    "xstep.cascade.unit": "MM",
    "write.surfacecurve.mode": "On",
    "write.precision.mode": "Average",
}
_FILE = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION(({name}),'2;1');
FILE_NAME({name},'1970-01-01T00:00:00',(''),(''),'Open CASCADE','cadmodels','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));
ENDSEC;
DATA;
{data}ENDSEC;
END-ISO-10303-21;
"""
# Each entity of a surface colour refers to the one before it.
_STYLE = (
    "FILL_AREA_STYLE_COLOUR('',{last})",
    "FILL_AREA_STYLE('',({last}))",
    "SURFACE_STYLE_FILL_AREA({last})",
    "SURFACE_SIDE_STYLE('',({last}))",
    "SURFACE_STYLE_USAGE(.BOTH.,{last})",
    "PRESENTATION_STYLE_ASSIGNMENT(({last}))",
    "STYLED_ITEM('color',({last}),{solid})",
    "MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',({last}),{context})",
)
_LANDMARKS = re.compile(
    r"\n(#\d+) = (PRODUCT|(?:ADVANCED_BREP_)?SHAPE_REPRESENTATION|MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS)\(([^;]*)"
)


def step_file(item: Component | Assembly) -> bytes:
    """A component in its own coordinates, or a whole assembly. Each product is named "ID name" and stored once."""
    items: list[Component | Assembly] = [item] if isinstance(item, Component) else [*item.assemblies, *item.components]
    # The kernel sees only these tags, which no name can break.
    tags = {each.id: f"@{index}" for index, each in enumerate(items)}
    data = _kernel_data(item, tags)
    data += "".join(_colours(data, items))
    counter = itertools.count(1)
    data = re.sub(
        r"(NEXT_ASSEMBLY_USAGE_OCCURRENCE)\(\s*'\d+'([^;]*)",
        lambda match: f"{match[1]}('{next(counter)}'{''.join(match[2].split())}",
        data,
    )
    data = re.sub(r"'@(\d+)'", lambda match: _name(items[int(match[1])]), data)
    return _FILE.format(name=_name(item), data=data).encode("ascii")


def _kernel_data(item: Component | Assembly, tags: Mapping[str, str]) -> str:
    stream = io.BytesIO()
    with _kernel_settings():
        document = TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
        XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
        shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
        _add(item, shapes, tags, {})
        shapes.UpdateAssemblies()
        writer = STEPCAFControl_Writer()
        if not writer.Transfer(document) or writer.WriteStream(stream) != IFSelect_RetDone:
            raise RuntimeError(f"the CAD kernel could not write {item.id} as STEP")
    text = stream.getvalue().decode("ascii").replace("\r\n", "\n")
    return text.partition("\nDATA;\n")[2].rpartition("ENDSEC;")[0]


def _add(
    item: Component | Assembly, shapes: XCAFDoc_ShapeTool, tags: Mapping[str, str], labels: dict[str, TDF_Label]
) -> TDF_Label:
    if item.id in labels:
        return labels[item.id]
    label = labels[item.id] = shapes.NewShape()
    if isinstance(item, Component):
        # Two parts that share a solid would become one product, and a located solid an assembly: hence a bare copy.
        solid = item.solid.wrapped
        bare = BRepBuilderAPI_Transform(solid.Located(TopLoc_Location()), solid.Location().Transformation(), True)
        shapes.SetShape(label, bare.Shape())
    else:
        for child, location in item.children:
            # The kernel tells occurrences apart by the identity of their locations.
            own = TopLoc_Location(location.wrapped.Transformation())
            occurrence = shapes.AddComponent(label, _add(child, shapes, tags, labels), own)
            TDataStd_Name.Set_s(occurrence, TCollection_ExtendedString(tags[child.id]))
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(tags[item.id]))
    return label


@contextmanager
def _kernel_settings() -> Iterator[None]:
    """Set the kernel's process-wide options and silence it, then put everything back."""
    STEPCAFControl_Controller.Init_s()
    with ExitStack() as undo:
        for name, value in _SETTINGS.items():
            undo.callback(Interface_Static.SetCVal_s, name, Interface_Static.CVal_s(name))
            Interface_Static.SetCVal_s(name, value)
        printers = Message.DefaultMessenger_s().Printers()
        for printer in map(printers.Value, range(1, printers.Length() + 1)):  # iterating ends in a slow C++ exception
            undo.callback(printer.SetTraceLevel, printer.GetTraceLevel())
            printer.SetTraceLevel(Message_Gravity.Message_Fail)
        yield


def _colours(data: str, items: list[Component | Assembly]) -> Iterator[str]:
    """The entities that colour each solid. In the kernel's data, a product comes just before its geometry."""
    numbers = itertools.count(int(data[data.rindex("\n#") + 2 :].split()[0]) + 1)
    owner, context = items[0], ""
    for number, kind, arguments in _LANDMARKS.findall(data):
        if kind == "PRODUCT":
            owner = items[int(re.findall(r"@(\d+)", arguments)[0])]
        elif kind.endswith("REPRESENTATION"):
            context = re.findall(r"#\d+", arguments)[-1]
        elif isinstance(owner, Component):
            colour = "COLOUR_RGB('',{:.4f},{:.4f},{:.4f})".format(*owner.colour)
            for entity in (colour, *_STYLE):
                own = next(numbers)
                yield f"#{own} = {entity.format(last=f'#{own - 1}', solid=number, context=context)};\n"


def _name(item: Component | Assembly) -> str:
    """The item's name as an ISO 10303-21 string, which holds only printable ASCII."""
    text = " ".join(f"{item.id} {item.name}".split()).replace("'", "''")
    text = re.sub(r"[^ -\[\]-~]+", lambda match: f"\\X2\\{match[0].encode('utf-16-be').hex().upper()}\\X0\\", text)
    return f"'{text}'"
