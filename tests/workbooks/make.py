"""Writes one made-up workbook in each format, for the import crate's tests and as seeds for fuzzing.

Needs xlwt and LibreOffice. Run it in this folder.
"""

import datetime
import subprocess
import tempfile
import zipfile

import xlwt

book = xlwt.Workbook()
sheet = book.add_sheet("Märkte €")
sheet.write_merge(0, 0, 1, 2, "Quotes & prices")
sheet.write(0, 3, datetime.date(2018, 6, 4), xlwt.easyxf(num_format_str="d-mmm-yy"))
for row, (tenor, rate, code) in enumerate(
    [("3M", 0.0231, "0.00%"), ("2Y", 0.0278, "0.000%"), ("5Y", 2.93, '0.00"%"'), ("10Y", -3, "General")], 2
):
    sheet.write(row, 1, tenor)
    sheet.write(row, 2, rate, xlwt.easyxf(num_format_str=code))
sheet.write(6, 1, "30Y")
for column, formula in enumerate(["C4+0.001", "NA()"], 2):
    sheet.write(6, column, xlwt.Formula(formula), xlwt.easyxf(num_format_str="0.00%"))
for column in range(4):
    sheet.write(7, column, 7)
hidden = book.add_sheet("Hidden")
hidden.write(0, 0, "7Y 9.99")
hidden.visibility = 1

with tempfile.TemporaryDirectory() as folder:
    book.save(f"{folder}/quotes.xls")
    for kind in ["xls", "ods", "xlsm"]:
        subprocess.run(["soffice", "--headless", "--convert-to", kind, f"{folder}/quotes.xls"], check=True)

# The strings pass the 8,224 bytes of one record, in the middle of a string.
book = xlwt.Workbook()
book.dates_1904 = True
sheet = book.add_sheet("Notes")
sheet.write(0, 0, "€" * 4200)
sheet.write(1, 0, datetime.date(2018, 6, 4), xlwt.easyxf(num_format_str="M/D/YY"))
sheet.write(2, 0, "2Y")
sheet.write(2, 1, 2.78)
book.add_sheet("Far").write(65535, 255, 1)
book.save("awkward.xls")

# The fuzz target packs bare XML into an archive.
with zipfile.ZipFile("quotes.ods") as ods, open("ods.seed", "wb") as seed:
    content = ods.read("content.xml")
    seed.write(b"<office:document-content>" + content[content.index(b"<office:automatic-styles") :])
with zipfile.ZipFile("quotes.xlsm") as xlsx, open("xlsx.seed", "wb") as seed:
    parts = ["_rels/workbook.xml.rels", "workbook.xml", "styles.xml", "sharedStrings.xml", "worksheets/sheet1.xml"]
    names = ["_rels/.rels"] + [f"xl/{part}" for part in parts]
    seed.write(b"\0".join(xlsx.read(name).split(b"?>", 1)[1].strip() for name in names))
