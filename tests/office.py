"""LibreOffice, made to edit a note as a student would."""

import os
import shutil
import subprocess
from xml.sax.saxutils import escape

import pytest

needs_libreoffice = pytest.mark.skipif(
    not shutil.which("soffice") and not os.environ.get("CI"), reason="LibreOffice is not installed"
)
_LIBRARY = """
Function Opt(name, value)
    Dim o As New com.sun.star.beans.PropertyValue
    o.Name = name : o.Value = value : Opt = o
End Function

Function Opened(file)
    Opened = StarDesktop.loadComponentFromURL("FOLDER/" & file, "_blank", 0, Array(Opt("Hidden", True)))
End Function

Sub Printed(doc, file)
    doc.storeToURL("FOLDER/" & file, Array(Opt("FilterName", "writer_pdf_Export")))
End Sub

' A cursor in a new, empty paragraph after the first one that ends with `words`.
Function After(doc, words)
    search = doc.createSearchDescriptor() : search.SearchString = words
    cursor = doc.Text.createTextCursorByRange(doc.findFirst(search).End)
    doc.Text.insertControlCharacter(cursor, com.sun.star.text.ControlCharacter.PARAGRAPH_BREAK, False)
    After = cursor
End Function

' What Insert > Caption puts in.
Sub Caption(doc, cursor, kind, chapter, words)
    doc.Text.insertString(cursor, kind & " " & chapter & ".", False)
    number = doc.createInstance("com.sun.star.text.TextField.SetExpression")
    number.attachTextFieldMaster(doc.TextFieldMasters.getByName("com.sun.star.text.FieldMaster.SetExpression." & kind))
    number.Content = kind & "+1" : number.NumberingType = com.sun.star.style.NumberingType.ARABIC
    doc.Text.insertTextContent(cursor, number, False)
    doc.Text.insertString(cursor, " – " & words, False)
End Sub

Sub Updated(doc)
    doc.TextFields.refresh()
    doc.DocumentIndexes.getByIndex(0).update()
    doc.TextFields.refresh()
End Sub
"""


def run_macro(folder, body):
    """Runs Basic statements, with the helpers above, on the files in `folder`."""
    command = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
    subprocess.run([*command, "--terminate_after_init"], timeout=300, check=True, capture_output=True)
    failure = f'Open "{folder.as_uri()}/failure" For Output As #1 : Print #1, Erl & ": " & Error : Close #1'
    main = f"Sub Main\nOn Error GoTo Bad\n{body}\nGoTo Done\nBad:\n{failure}\nDone:\nStarDesktop.terminate()\nEnd Sub"
    source = escape(_LIBRARY.replace("FOLDER", folder.as_uri()) + main)
    (folder / "profile/user/basic/Standard/Module1.xba").write_text(
        '<?xml version="1.0" encoding="UTF-8"?>\n<script:module xmlns:script="http://openoffice.org/2000/script" '
        f'script:name="Module1" script:language="StarBasic">{source}</script:module>',
        encoding="utf-8",
    )
    subprocess.run([*command, "macro:///Standard.Module1.Main"], timeout=120, check=True, capture_output=True)
    assert not (folder / "failure").exists(), (folder / "failure").read_text(errors="replace")
