//! A workbook's cells as they are, and problems on two of its sheets.

use std::path::Path;

use permlab::internals::format::{self, Instance, ReadOptions, workbook};

/// A sheet is its name and its CSV. `=` is a formula without a value, and `=3` one that was saved as 3.
fn xlsx(sheets: &[(&str, &str)], settings: &str, styles: &str) -> Vec<u8> {
    let cell = |(line, letter, cell): (usize, char, &str)| match cell.strip_prefix('=') {
        Some(value) => format!(r#"<c r="{letter}{line}"><f>A1*2</f><v>{value}</v></c>"#),
        None => format!(r#"<c r="{letter}{line}" t="inlineStr"><is><t>{cell}</t></is></c>"#),
    };
    let row = |(line, row): (usize, &str)| {
        let cells: String =
            ('A'..).zip(row.split(',')).map(|(letter, it)| cell((line, letter, it))).collect();
        format!(r#"<row r="{line}">{cells}</row>"#)
    };
    let each = |part: &dyn Fn(usize, &str) -> String| {
        (1..).zip(sheets).map(|(at, it)| part(at, it.0)).collect::<String>()
    };
    let listed = each(&|at, name| format!(r#"<sheet name="{name}" sheetId="{at}" r:id="s{at}"/>"#));
    let related = each(&|at, _| {
        format!(
            r#"<Relationship Id="s{at}" Type="x/worksheet" Target="worksheets/sheet{at}.xml"/>"#
        )
    });
    let mut parts = vec![
        ("_rels/.rels".into(), r#"<Relationships><Relationship Id="w" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>"#.into()),
        ("xl/workbook.xml".into(), format!("<workbook><sheets>{listed}</sheets>{settings}</workbook>")),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{related}</Relationships>")),
        ("xl/styles.xml".to_owned(), format!("<styleSheet><cellXfs>{styles}</cellXfs></styleSheet>")),
    ];
    for (at, (_, csv)) in (1..).zip(sheets) {
        let rows: String = (1..).zip(csv.lines()).map(row).collect();
        parts.push((
            format!("xl/worksheets/sheet{at}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
    }
    workbook::pack(&parts.iter().map(|(name, xml)| (&**name, xml.as_bytes())).collect::<Vec<_>>())
}

fn open(bytes: &[u8]) -> Result<Instance, String> {
    let sheets = workbook::read(bytes).map_err(|cause| cause.to_string())?;
    format::parse_workbook("book", &sheets, None, None, &ReadOptions::default())
        .map_err(|error| error.to_string())
}

fn plain(text: &str) -> Instance {
    format::parse("plain", text, None, &ReadOptions::default()).unwrap()
}

#[test]
fn a_formula_counts_only_with_a_value_that_was_calculated() {
    const LEFT_TO_THE_READER: &str = r#"<calcPr fullCalcOnLoad="1"/>"#;
    let read = |csv, settings| open(&xlsx(&[("Jobs", csv)], settings, ""));
    for (csv, cause) in [
        ("job,saw,drill,paint\na,3,=,4\nb,5,=,6", "cell C2 has a formula without a saved value"),
        ("job,time,due,release\na,3,4,=\nb,5,6,=", "cell D2 has a formula without a saved value"),
        ("job,time,due,weight\na,3,4,=0\nb,5,6,=0", "cell D2 has a formula that was saved as 0"),
    ] {
        let fault = read(csv, LEFT_TO_THE_READER).err().unwrap();
        assert!(fault.contains(cause) && fault.contains("recalculate"), "{fault}");
    }
    for (csv, settings, values) in [
        ("job,saw,drill\na,3,=0\nb,5,=0", "", "job,saw,drill\na,3,0\nb,5,0"),
        ("job,saw,drill\na,3,=0\nb,5,=7", LEFT_TO_THE_READER, "job,saw,drill\na,3,0\nb,5,7"),
        (
            "job,saw,drill,total\na,3,1,=\nb,5,7,=",
            LEFT_TO_THE_READER,
            "job,saw,drill\na,3,1\nb,5,7",
        ),
    ] {
        assert_eq!(read(csv, settings).unwrap().data(), plain(values).data(), "{csv}");
    }
}

#[test]
fn two_sheets_make_a_job_shop_or_a_qap() {
    let routes = ("Machine order", "Order,O1,O2,O3\nJ1,2,1,3\nJ2,1,3,2");
    let times = ("Sheet 2", "Time,O1,O2,O3\nJ2,4,8,6\nJ1,7,5,9");
    let shop = open(&xlsx(&[routes, times], "", "")).unwrap();
    assert_eq!(shop.fingerprint(), plain("2 3\n1 7 0 5 2 9\n0 4 2 8 1 6").fingerprint());
    let distances = ("km", ",P,Q,R\nP,0,15,16\nQ,15,0,19\nR,16,19,0");
    let flows = ",A,B,C\nA,0,2,1\nB,2,0,3\nC,1,3,0";
    let qap = open(&xlsx(&[distances, ("Flow", flows)], "", "")).unwrap();
    assert_eq!(qap.data(), plain("3\n0 2 1\n2 0 3\n1 3 0\n0 15 16\n15 0 19\n16 19 0").data());
    let tour = open(&xlsx(&[distances, ("Other", flows)], "", "")).unwrap();
    assert!(tour.warnings[0].contains("--problem qap"), "{:?}", tour.warnings);
    let tour = open(&xlsx(&[distances, ("Hours", "stop,earliest,latest\nP,1,2")], "", "")).unwrap();
    assert!(tour.warnings[0].contains("\"Hours\" speaks of \"earliest\""), "{:?}", tour.warnings);
}

#[test]
fn an_ods_keeps_fractions_of_a_second_and_leaves_text_boxes_out() {
    let text = |words| format!("<table-cell><p>{words}</p></table-cell>");
    let time = |seconds| format!(r#"<table-cell time-value="PT00H00M{seconds}S"/>"#);
    let boxed =
        "<table-cell><frame><text-box><p>Ask Ann</p></text-box></frame><p>M2</p></table-cell>";
    let rows = [text("job") + &text("M1") + boxed, text("a") + &time("01.4") + &time("00.35")];
    let content = format!(
        "<table><shapes><frame><p>Draft</p></frame></shapes><table-row>{}</table-row></table>",
        rows.join("</table-row><table-row>")
    );
    let read = open(&workbook::pack(&[("content.xml", content.as_bytes())])).unwrap();
    assert_eq!(read.data(), plain("job,M1,M2\na,1.4,0.35").data());
}

#[test]
fn more_styles_than_a_spreadsheet_keeps_are_refused_unread() {
    let fault =
        open(&xlsx(&[("Jobs", "job,M1\na,1")], "", &"<xf/>".repeat(400_000))).err().unwrap();
    assert!(fault.contains("too many styles"), "{fault}");
}

#[test]
fn a_solution_is_written_only_in_a_format_that_its_name_promises() {
    assert!(format::check_solution_name(Path::new("plan.xlsx")).is_ok());
    for name in ["plan.ods", "plan.XLS"] {
        assert!(
            format::check_solution_name(Path::new(name)).unwrap_err().to_string().contains(".xlsx")
        );
    }
}
