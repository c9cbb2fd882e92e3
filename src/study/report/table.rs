//! A table as text, Markdown or LaTeX. Names stay plain text in all three.

use unicode_width::UnicodeWidthStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Style {
    Text,
    Markdown,
    Latex,
}

pub struct Table {
    title: String,
    header: Vec<String>,
    /// The first so many columns hold words, and the rest numbers.
    words: usize,
    pub rows: Vec<Vec<String>>,
    pub remarks: Vec<String>,
}

impl Table {
    pub fn new(title: &str, words: &[&str], numbers: &[&str]) -> Self {
        let header = words.iter().chain(numbers).map(|&name| name.into()).collect();
        Self {
            title: title.into(),
            header,
            words: words.len(),
            rows: Vec::new(),
            remarks: Vec::new(),
        }
    }

    /// Prose under a title, with no columns.
    pub fn paragraph(title: &str, sentences: Vec<String>) -> Self {
        Self { remarks: sentences, ..Self::new(title, &[], &[]) }
    }

    fn render_paragraph(&self, style: Style) -> String {
        let title = escape(&self.title, style);
        let text = escape(&self.remarks.join(" "), style);
        match style {
            Style::Text => format!("{title}\n  {}\n", self.remarks.join("\n  ")),
            Style::Markdown => format!("## {title}\n\n{text}\n"),
            Style::Latex => format!("\\paragraph{{{title}.}} {text}\n"),
        }
    }

    pub fn render(&self, style: Style) -> String {
        if self.header.is_empty() {
            return self.render_paragraph(style);
        }
        let escaped =
            |row: &Vec<String>| row.iter().map(|cell| escape(cell, style)).collect::<Vec<_>>();
        let rows: Vec<_> = [&self.header].into_iter().chain(&self.rows).map(escaped).collect();
        let widths: Vec<_> = (0..self.header.len())
            .map(|column| rows.iter().map(|row| row[column].width()).fold(3, usize::max))
            .collect();
        let line = |row: &Vec<String>, [start, between, end]: [&str; 3]| {
            let pad = |(column, cell): (usize, &String)| {
                let room = " ".repeat(widths[column] - cell.width());
                if column < self.words { format!("{cell}{room}") } else { format!("{room}{cell}") }
            };
            format!(
                "{start}{}{end}",
                row.iter().enumerate().map(pad).collect::<Vec<_>>().join(between)
            )
            .trim_end()
            .to_owned()
                + "\n"
        };
        let lines = |rows: &[Vec<String>], marks| {
            rows.iter().map(|row| line(row, marks)).collect::<String>()
        };
        let aligned = |words: &str, numbers: &str| {
            words.repeat(self.words) + &numbers.repeat(widths.len() - self.words)
        };
        let title = escape(&self.title, style);
        let remarks = escaped(&self.remarks).into_iter();
        match style {
            Style::Text => format!(
                "{title}\n{}{}",
                lines(&rows, ["  ", "  ", ""]),
                remarks.map(|remark| format!("  {remark}\n")).collect::<String>()
            ),
            Style::Markdown => {
                let marks = ["| ", " | ", " |"];
                let remarks = remarks.map(|remark| format!("\n{remark}\n")).collect::<String>();
                format!(
                    "## {title}\n\n{}|{}\n{}{remarks}",
                    line(&rows[0], marks),
                    aligned(" --- |", " ---: |"),
                    lines(&rows[1..], marks)
                )
            }
            Style::Latex => {
                let marks = ["", " & ", " \\\\"];
                let remarks = remarks.map(|remark| format!(" {remark}")).collect::<String>();
                let header = line(&rows[0], marks);
                let body = lines(&rows[1..], marks);
                let columns = aligned("l", "r");
                format!(
                    "\\begin{{table}}\n\\centering\n\\caption{{{title}.{remarks}}}\n\\begin{{tabular}}{{{columns}}}\n\\hline\n{header}\\hline\n{body}\\hline\n\\end{{tabular}}\n\\end{{table}}\n"
                )
            }
        }
    }
}

fn escape(text: &str, style: Style) -> String {
    let letter = |letter: char| match (style, letter) {
        (Style::Markdown, '\\' | '|' | '*' | '_' | '`' | '<' | '>' | '[' | ']' | '&')
        | (Style::Latex, '&' | '%' | '$' | '#' | '_' | '{' | '}') => format!("\\{letter}"),
        (Style::Latex, '\\') => "\\textbackslash{}".into(),
        (Style::Latex, '~' | '^') => format!("\\{letter}{{}}"),
        (Style::Latex, '<' | '>' | '|') => format!("${letter}$"),
        (Style::Latex, '[' | '*') => format!("{{{letter}}}"),
        (Style::Latex, '×') => "$\\times$".into(),
        _ => letter.into(),
    };
    text.chars().map(letter).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_stays_text_in_every_style() {
        let mut table = Table::new("T", &["name"], &["gap %"]);
        table.rows.push(vec!["<b>|a_1".into(), "2.50".into()]);
        assert_eq!(table.render(Style::Text), "T\n  name     gap %\n  <b>|a_1   2.50\n");
        assert!(
            table
                .render(Style::Markdown)
                .ends_with("| --- | ---: |\n| \\<b\\>\\|a\\_1 |  2.50 |\n")
        );
        assert!(table.render(Style::Latex).contains("$<$b$>$$|$a\\_1 &   2.50 \\\\\n"));
    }
}
