//! Writing our CSV's table as an `.xlsx` workbook. A library for workbooks would add a fifth to the
//! page, and one sheet takes little XML.

use std::io::{self, Write};

use quick_xml::escape::escape;
use rawzip::{CompressionMethod, ZipArchiveWriter};

use crate::channel::Row;
use crate::files::records::{Records, TextRecord, unguard};
use crate::files::{ExportFile, Style, export};
use crate::text::Message;
use crate::{message, text};

const SCHEMAS: &str = "http://schemas.openxmlformats.org";
const TYPES: &str = "application/vnd.openxmlformats";

/// The second to fourth `xf` are for megahertz, text and headings.
const STYLES: &str = r#"<numFmts count="1"><numFmt numFmtId="164" formatCode="0.000000"/></numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="4"><xf numFmtId="0"/><xf numFmtId="164" applyNumberFormat="1"/><xf numFmtId="49" applyNumberFormat="1"/><xf numFmtId="49" fontId="1" applyFont="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>"#;

/// The headings stay in sight, and names have room.
const LAYOUT: &str = r#"<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
<cols><col min="2" max="2" width="20" customWidth="1"/><col min="3" max="40" width="13" customWidth="1"/></cols>"#;

pub fn export_workbook(rows: &[Row]) -> Result<ExportFile, Message> {
    let mut export = export(rows, Style::Full);
    let texts = rows
        .iter()
        .flat_map(|row| [&row.channel.name, &row.channel.comment]);
    if texts.flat_map(|text| text.chars()).any(is_unwritable) {
        let note = text!(
            "line breaks and control characters became spaces",
            "改行と制御文字は空白にしました"
        );
        export.dropped.push(note.into());
    }
    let bytes = pack(&parts(&cells(&export.text))).map_err(|error| {
        message!(
            "the workbook could not be made: {error}",
            "ブックを作成できませんでした: {error}",
            error = error.to_string()
        )
    })?;
    Ok(ExportFile {
        bytes,
        count: rows.len(),
        dropped: export.dropped,
    })
}

fn is_unwritable(character: char) -> bool {
    character.is_control() || matches!(character, '\u{FFFE}' | '\u{FFFF}')
}

fn cells(csv: &str) -> String {
    let (mut records, mut record) = (Records::new(csv, b','), TextRecord::default());
    let (mut xml, mut row) = (String::new(), 0);
    while records.read(&mut record) {
        row += 1;
        xml += &format!(r#"<row r="{row}">"#);
        for (column, cell) in (0..).zip(&record.cells).filter(|(_, it)| !it.is_empty()) {
            let letter = |index: u8| char::from(b'A' + index);
            let first = (column >= 26).then(|| letter(column / 26 - 1));
            let at = format!("{}{}{row}", String::from_iter(first), letter(column % 26));
            // Location, Frequency and Offset are numbers. As text, a DCS code keeps its zeros.
            xml += &match (row, column) {
                (2.., 0) => format!(r#"<c r="{at}"><v>{cell}</v></c>"#),
                (2.., 2 | 4) => format!(r#"<c r="{at}" s="1"><v>{cell}</v></c>"#),
                _ => format!(
                    r#"<c r="{at}" s="{}" t="inlineStr"><is><t xml:space="preserve">{}</t></is></c>"#,
                    if row == 1 { 3 } else { 2 },
                    text_of(cell)
                ),
            };
        }
        xml += "</row>";
    }
    xml
}

/// A text cell is never a formula, so it keeps its guard only where an import would take one off.
fn text_of(cell: &str) -> String {
    let bare = unguard(cell);
    let text = if unguard(bare) == bare { bare } else { cell };
    // `_x0041_` is how a workbook spells a character by its number.
    let text = text.replace(is_unwritable, " ").replace("_x0", "_x005F_x0");
    escape(text).into_owned()
}

fn parts(cells: &str) -> [(&'static str, String); 6] {
    let main = format!(r#"xmlns="{SCHEMAS}/spreadsheetml/2006/main""#);
    let kinds = format!("{SCHEMAS}/officeDocument/2006/relationships");
    let links = |links: &[(&str, &str)]| {
        let link = |(kind, target): &(&str, &str)| {
            format!(r#"<Relationship Id="{kind}" Type="{kinds}/{kind}" Target="{target}"/>"#)
        };
        let links: String = links.iter().map(link).collect();
        format!(
            r#"<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{links}</Relationships>"#
        )
    };
    let types = [("workbook", "sheet.main"), ("worksheets/sheet1", "worksheet"), ("styles", "styles")]
        .map(|(part, kind)| format!(r#"<Override PartName="/xl/{part}.xml" ContentType="{TYPES}-officedocument.spreadsheetml.{kind}+xml"/>"#))
        .concat();
    [
        (
            "[Content_Types].xml",
            format!(
                r#"<Types xmlns="{SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="{TYPES}-package.relationships+xml"/>{types}</Types>"#
            ),
        ),
        (
            "_rels/.rels",
            links(&[("officeDocument", "xl/workbook.xml")]),
        ),
        (
            "xl/workbook.xml",
            format!(
                r#"<workbook {main} xmlns:r="{kinds}"><bookViews><workbookView/></bookViews><sheets><sheet name="Channels" sheetId="1" r:id="worksheet"/></sheets></workbook>"#
            ),
        ),
        (
            "xl/_rels/workbook.xml.rels",
            links(&[
                ("worksheet", "worksheets/sheet1.xml"),
                ("styles", "styles.xml"),
            ]),
        ),
        (
            "xl/styles.xml",
            format!("<styleSheet {main}>{STYLES}</styleSheet>"),
        ),
        (
            "xl/worksheets/sheet1.xml",
            format!("<worksheet {main}>{LAYOUT}<sheetData>{cells}</sheetData></worksheet>"),
        ),
    ]
}

/// `zip`, which reads workbooks, would bring two more compressors into the page to write one.
fn pack(parts: &[(&str, String)]) -> Result<Vec<u8>, rawzip::Error> {
    let mut archive = ZipArchiveWriter::new(Vec::new());
    for (name, xml) in parts {
        let xml = format!(r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>{xml}"#);
        let file = archive.new_file(name);
        let (mut entry, config) = file
            .compression_method(CompressionMethod::Deflate)
            .start()?;
        entry.write_all(&miniz_oxide::deflate::compress_to_vec(xml.as_bytes(), 6))?;
        let mut checksum = config.wrap(io::sink());
        checksum.write_all(xml.as_bytes())?;
        entry.finish(checksum.finish()?.1)?;
    }
    archive.finish()
}
