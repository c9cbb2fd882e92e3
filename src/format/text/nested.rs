//! Lists and records as JSON, Python and modelling languages write them.

use std::borrow::Cow;

use super::error::Fault;

const MAX_DEPTH: usize = 32;
/// Room for a table of 2,000 × 2,000.
const MAX_VALUES: usize = 4_200_000;

#[derive(Debug)]
pub enum Node<'a> {
    /// Empty for `null`.
    Atom(Cow<'a, str>),
    List(Vec<Node<'a>>),
    Record(Vec<(Cow<'a, str>, Node<'a>)>),
}

/// Whether the text begins with a bracket, perhaps after a label, or with `name =`.
pub fn may_be_nested(text: &str) -> bool {
    let mut parser = Parser::new(text);
    parser.comes_to_bracket()
        || parser.key().is_some() && parser.peek() == Some('=') && text.contains(['[', '{'])
}

/// One value; values line by line, as a list; or assignments, as a record.
pub fn parse_nested(text: &str) -> Result<Node<'_>, Fault> {
    let mut parser = Parser::new(text);
    if !parser.comes_to_bracket() {
        return parser.items(None, 0);
    }
    let mut lines: Vec<Vec<Node>> = Vec::new();
    loop {
        let before = parser.rest;
        if parser.next_item().is_none() {
            break;
        }
        if !parser.comes_to_bracket() {
            return Err(parser.fault("a bracket"));
        }
        let is_on_new_line = before[..before.len() - parser.rest.len()].contains('\n');
        let value = parser.value(0)?;
        match lines.last_mut() {
            Some(line) if !is_on_new_line => line.push(value),
            _ => lines.push(vec![value]),
        }
    }
    let mut all: Vec<_> = match lines.len() > 1 && lines.iter().any(|line| line.len() > 1) {
        true => lines.into_iter().map(Node::List).collect(),
        false => lines.into_iter().flatten().collect(),
    };
    Ok(if all.len() == 1 { all.remove(0) } else { Node::List(all) })
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    values: usize,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Self {
        let mut parser = Self { text, rest: text, values: 0 };
        while parser.peek().is_some() && parser.rest.starts_with("import ") {
            parser.rest = parser.rest.split_once('\n').map_or("", |it| it.1);
        }
        parser
    }

    /// Whether a bracket is next. A label before it, as in `Job 1: (0, 3)`, is passed over.
    fn comes_to_bracket(&mut self) -> bool {
        self.peek();
        let unlabelled = self.rest.trim_start_matches(|it: char| it.is_alphanumeric() || it == ' ');
        let rest = unlabelled.strip_prefix(':').map_or(self.rest, |it| it.trim_start_matches(' '));
        let is_there = rest.starts_with(['[', '{', '(']);
        if is_there {
            self.rest = rest;
        }
        is_there
    }

    fn line(&self) -> usize {
        1 + self.text[..self.text.len() - self.rest.len()].trim_end().matches('\n').count()
    }

    fn fault(&self, expected: &str) -> Fault {
        let expected = format!("{expected} of JSON or of a nested list");
        match self.rest.lines().next() {
            Some(found) => Fault::found_text(self.line(), expected, found),
            None => Fault::expected(self.line(), expected, "the end of the file"),
        }
    }

    /// The next letter, past blanks and comments.
    fn peek(&mut self) -> Option<char> {
        loop {
            self.rest = self.rest.trim_start();
            let end = match self.rest.as_bytes() {
                [b'#' | b'%', ..] | [b'/', b'/', ..] => "\n",
                [b'/', b'*', ..] => "*/",
                _ => return self.rest.chars().next(),
            };
            self.rest = self.rest.split_once(end).map_or("", |it| it.1);
        }
    }

    /// The same, past separators too.
    fn next_item(&mut self) -> Option<char> {
        while matches!(self.peek()?, ',' | ';') {
            self.rest = &self.rest[1..];
        }
        self.peek()
    }

    /// A word, a number, or a text in quotation marks.
    fn key(&mut self) -> Option<Cow<'a, str>> {
        let first = self.peek()?;
        if first != '"' && first != '\'' {
            let end = self.rest.find(|it: char| it.is_whitespace() || ",;:=|[]{}()<>".contains(it));
            let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
            self.rest = rest;
            return (!word.is_empty()).then_some(word.into());
        }
        let mut is_escaped = false;
        let length = self.rest[1..].find(|letter| {
            let ends = letter == first && !is_escaped;
            is_escaped = letter == '\\' && !is_escaped;
            ends
        })?;
        let (written, rest) = self.rest.split_at(length + 2);
        self.rest = rest;
        let unescaped =
            written.contains('\\').then(|| serde_json::from_str::<String>(written).ok());
        Some(unescaped.flatten().map_or(written[1..=length].into(), Cow::Owned))
    }

    fn value(&mut self, depth: usize) -> Result<Node<'a>, Fault> {
        self.values += 1;
        if depth > MAX_DEPTH || self.values > MAX_VALUES {
            let limits = format!(
                "JSON and nested lists may be {MAX_DEPTH} brackets deep, and hold {MAX_VALUES} values; a CSV file holds more"
            );
            return Err(Fault::invalid(self.line(), limits));
        }
        let closing = match self.peek() {
            Some('[') => ']',
            Some('{') => '}',
            Some('(') => ')',
            Some('<') => '>',
            _ => {
                let is_quoted = self.rest.starts_with(['"', '\'']);
                let word = self.key().ok_or_else(|| self.fault("a value"))?;
                return match &*word {
                    _ if is_quoted => Ok(Node::Atom(word)),
                    "null" | "None" => Ok(Node::Atom("".into())),
                    // As in `data["demands"] = …`.
                    _ if depth == 0 && self.rest.starts_with('[') => self.argument(depth),
                    // As in `np.array([…])` and `float("inf")`.
                    _ if self.rest.starts_with('(') => self.argument(depth),
                    _ => Ok(Node::Atom(word)),
                };
            }
        };
        self.rest = &self.rest[1..];
        self.items(Some(closing), depth + 1)
    }

    /// Of a call: its first list, or else its first value.
    fn argument(&mut self, depth: usize) -> Result<Node<'a>, Fault> {
        Ok(match self.value(depth)? {
            Node::List(mut all) if !all.is_empty() => {
                all.swap_remove(all.iter().position(|it| matches!(it, Node::List(_))).unwrap_or(0))
            }
            other => other,
        })
    }

    /// Up to the `closing` bracket, or the end of the text.
    fn items(&mut self, closing: Option<char>, depth: usize) -> Result<Node<'a>, Fault> {
        let mut items = Vec::new();
        let mut fields = Vec::new();
        // MiniZinc parts the rows of a matrix by bars.
        let mut rows = Vec::new();
        while self.next_item() != closing {
            if let Some(rest) = self.rest.strip_prefix('|') {
                self.rest = rest;
                self.values += 1;
                rows.extend((!items.is_empty()).then(|| Node::List(std::mem::take(&mut items))));
                continue;
            }
            if self.rest.is_empty() {
                return Err(self.fault("the closing bracket"));
            }
            match (self.value(depth)?, self.peek()) {
                (Node::Atom(key), Some(':' | '=')) => {
                    self.rest = &self.rest[1..];
                    fields.push((key, self.value(depth)?));
                }
                _ if closing.is_none() => return Err(self.fault("the = after a name")),
                (item, _) => items.push(item),
            }
        }
        self.rest = self.rest.get(1..).unwrap_or_default();
        if !rows.is_empty() {
            rows.extend((!items.is_empty()).then_some(Node::List(items)));
            items = rows;
        }
        items.shrink_to_fit();
        fields.shrink_to_fit();
        match closing {
            _ if items.is_empty() && !fields.is_empty() => Ok(Node::Record(fields)),
            // A call's named arguments, such as `dtype=int`, hold no data.
            _ if fields.is_empty() || closing == Some(')') => Ok(Node::List(items)),
            _ => Err(self.fault("a name for each value")),
        }
    }
}
