"""Files as spreadsheets write them."""

import io
import zipfile
from datetime import date

import xlsxwriter
import xlwt


def xlsx(*sheets, top=0, left=0):
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"default_date_format": "dd/mm/yyyy", "strings_to_formulas": False}) as book:
        for rows in sheets:
            sheet = book.add_worksheet()
            for index, row in enumerate(rows):
                sheet.write_row(top + index, left, row)
    return out.getvalue()


def xls(*sheets, top=0, left=0):
    book, out = xlwt.Workbook(), io.BytesIO()
    styles = {True: xlwt.easyxf(num_format_str="DD/MM/YYYY"), False: xlwt.easyxf()}
    for number, rows in enumerate(sheets, 1):
        sheet = book.add_sheet(f"Sheet{number}")
        for line, row in enumerate(rows, top):
            for column, value in enumerate(row, left):
                if value != "":
                    sheet.write(line, column, value, styles[isinstance(value, date)])
    book.save(out)
    return out.getvalue()


def ods(*sheets, top=0, left=0):
    def cell(value):
        if isinstance(value, date):
            return f'<table:table-cell office:value-type="date" office:date-value="{value}"/>'
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{value}</text:p></table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    # LibreOffice pads each row and each sheet out to its full size with repeats.
    pad = '<table:table-cell table:number-columns-repeated="1000"/>'

    def table(rows):
        lines = ["<table:table-cell/>" * left + "".join(map(cell, row)) + pad for row in [[]] * top + list(rows)]
        body = "".join(f"<table:table-row>{line}</table:table-row>" for line in lines)
        return body + f'<table:table-row table:number-rows-repeated="1048000">{pad}</table:table-row>'

    return raw_ods(*map(table, sheets))


def raw_ods(*tables):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    body = "".join(f'<table:table table:name="Sheet{n}">{rows}</table:table>' for n, rows in enumerate(tables, 1))
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {spaces}><office:body><office:spreadsheet>{body}"
            "</office:spreadsheet></office:body></office:document-content>",
        }
    )


def zipped(members, method=zipfile.ZIP_DEFLATED):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return out.getvalue()


def with_member(workbook, name, change):
    with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
        members = {member: archive.read(member) for member in archive.namelist()}
    return zipped(members | {name: change(members[name])})


WORKBOOKS = (xlsx, xls, ods)
