"""Small OpenDocument and Word files, written from their XML."""

import zipfile

_ODF = "urn:oasis:names:tc:opendocument:xmlns"


def ods_row(texts):
    cells = "".join(f"<t:table-cell><x:p>{text}</x:p></t:table-cell>" for text in texts)
    return f"<t:table-row>{cells}</t:table-row>"


def ods(path, rows):
    with zipfile.ZipFile(path, "w") as file:
        file.writestr("META-INF/manifest.xml", "<manifest/>")
        file.writestr(
            "content.xml",
            f'<o:document-content xmlns:o="{_ODF}:office:1.0" xmlns:t="{_ODF}:table:1.0"'
            f' xmlns:x="{_ODF}:text:1.0"><o:body><o:spreadsheet><t:table t:name="Buku">{rows}'
            "</t:table></o:spreadsheet></o:body></o:document-content>",
        )
    return path


def word_row(cells):
    """A cell that starts with `<` is given as its XML."""
    inner = (c if c.startswith("<") else f"<w:p><w:r><w:t>{c}</w:t></w:r></w:p>" for c in cells)
    return "<w:tr>" + "".join(f"<w:tc>{each}</w:tc>" for each in inner) + "</w:tr>"


def docx(path, *tables):
    body = "".join(f"<w:tbl>{''.join(map(word_row, rows))}</w:tbl><w:p/>" for rows in tables)
    with zipfile.ZipFile(path, "w") as file:
        file.writestr(
            "word/document.xml",
            '<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">'
            f"<w:body><w:p><w:r><w:t>SENARAI</w:t></w:r></w:p>{body}</w:body></w:document>",
        )
    return path
