//! The line of a server's configuration that says how it logs: nginx's `log_format` or Apache's `LogFormat`.

#[derive(Debug, Clone, PartialEq)]
pub enum Piece {
    Text(String),
    /// As nginx names it, such as `remote_addr`, and how many words its value has.
    Variable(String, usize),
}

const COMMON: &str = r#"%h %l %u %t "%r" %>s %b"#;

/// The words of a directive, each with whether it stood in quotes. Escapes stay, and comments go.
fn words(directive: &str) -> Vec<(String, bool)> {
    let (mut letters, mut words) = (directive.chars().peekable(), Vec::new());
    while let Some(first) = letters.find(|letter| !letter.is_whitespace()) {
        let mut word = String::new();
        match first {
            '#' => drop(letters.find(|&letter| letter == '\n')),
            '"' | '\'' => {
                while let Some(letter) = letters.next().filter(|&letter| letter != first) {
                    word.push(letter);
                    word.extend((letter == '\\').then(|| letters.next()).flatten());
                }
                words.push((word, true));
            }
            _ => {
                word.push(first);
                word.extend(std::iter::from_fn(|| letters.next_if(|letter| !letter.is_whitespace())));
                words.push((word.trim_end_matches(';').into(), false));
            }
        }
    }
    words
}

fn strings(directive: &str) -> Vec<String> {
    words(directive).into_iter().filter(|&(_, is_quoted)| is_quoted).map(|(string, _)| string).collect()
}

/// The format itself, whether it was pasted alone, within its quotes or with its whole directive.
fn format_in(text: &str) -> String {
    // In Apache's configuration, a backslash continues a line.
    let text = text.replace("\\\r\n", "").replace("\\\n", "");
    let text = text.trim();
    let words = words(text);
    let is_one_string = strings(text).len() == 1 && !text.contains("\" $") && !text.contains("\" %");
    let opens = text.starts_with('\'') || (text.starts_with('"') && (text.contains("\\\"") || is_one_string));
    let closes =
        text.trim_end_matches(|c: char| c.is_alphanumeric() || "_; ".contains(c)).ends_with(['"', '\'']);
    let is_format = |(word, is_quoted): &&(String, bool)| *is_quoted || word.contains('$');
    let format = match words.first().map_or("", |(word, _)| word) {
        "common" => COMMON.into(),
        "combined" => format!(r#"{COMMON} "%{{Referer}}i" "%{{User-Agent}}i""#),
        "log_format" => words.iter().skip(1).filter(is_format).map(|(word, _)| &word[..]).collect(),
        // The log's path comes first.
        "CustomLog" if let Some((format, _)) = words.get(2) => match &format[..] {
            "common" | "combined" => format_in(format),
            _ => format.clone(),
        },
        first if first == "LogFormat" || (opens && closes) => strings(text).concat(),
        _ => text.into(),
    };
    format.replace("\\\"", "\"").replace("\\t", "\t")
}

/// A variable at the start of the text after a `$`, and its length.
fn of_nginx(text: &str) -> Option<(Vec<Piece>, usize)> {
    let (name, length) = match text.strip_prefix('{') {
        Some(inside) => inside.split_once('}').map(|(name, _)| (name, name.len() + 2))?,
        None => {
            text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next().map(|all| (all, all.len()))?
        }
    };
    let words = match name {
        "" => return None,
        "time_local" => 2,
        "request" => 3,
        _ => 1,
    };
    Some((vec![Piece::Variable(name.into(), words)], length))
}

/// The same after a `%`. A condition such as `>` or `!200,304` makes no difference to reading.
fn of_apache(text: &str) -> Option<(Vec<Piece>, usize)> {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit() || "<>!,".contains(c));
    let (argument, rest) =
        rest.strip_prefix('{').map_or(Some(("", rest)), |inside| inside.split_once('}'))?;
    // Such as `%^FB`, or `%{name}^ti`.
    if let Some(name) = rest.get(..3).filter(|name| name.starts_with('^')) {
        return Some((vec![Piece::Variable(format!("%{name}"), 1)], text.len() - rest.len() + 3));
    }
    let (letter, length) = (rest.chars().next().filter(char::is_ascii)?, text.len() - rest.len() + 1);
    let header = argument.to_lowercase().replace(['-', ':'], "_");
    let (name, words) = match letter {
        '%' => return Some((vec![Piece::Text("%".into())], length)),
        't' if argument.is_empty() => {
            let [open, close] = ["[", "]"].map(|bracket| Piece::Text(bracket.into()));
            return Some((vec![open, Piece::Variable("time_local".into(), 2), close], length));
        }
        't' if argument.starts_with("end:") => ("end_time".into(), argument.split_whitespace().count()),
        't' => ("time_part".into(), argument.split_whitespace().count()),
        'r' => ("request".into(), 3),
        'h' | 'a' => ("remote_addr".into(), 1),
        'm' => ("request_method".into(), 1),
        'U' => ("uri".into(), 1),
        'q' => ("args".into(), 1),
        's' => ("status".into(), 1),
        'b' | 'B' => ("body_bytes_sent".into(), 1),
        'O' => ("bytes_sent".into(), 1),
        'v' | 'V' => ("server_name".into(), 1),
        'i' => (format!("http_{header}"), 1),
        'o' => (format!("sent_http_{header}"), 1),
        _ if !letter.is_ascii_alphabetic() => return None,
        _ if argument.is_empty() => (format!("%{letter}"), 1),
        _ => (header, 1),
    };
    Some((vec![Piece::Variable(name, words)], length))
}

pub fn parse(text: &str) -> Vec<Piece> {
    let format = format_in(text);
    let is_nginx = format.split('$').skip(1).any(|rest| of_nginx(rest).is_some());
    let (mut rest, mut pieces) = (&format[..], Vec::new());
    while let Some(letter) = rest.chars().next() {
        rest = &rest[letter.len_utf8()..];
        let variable = match letter {
            '$' if is_nginx => of_nginx(rest),
            '%' if !is_nginx => of_apache(rest),
            _ => None,
        };
        let (new, length) = variable.unwrap_or_else(|| (vec![Piece::Text(letter.into())], 0));
        rest = &rest[length..];
        for piece in new {
            match (pieces.last_mut(), piece) {
                (Some(Piece::Text(text)), Piece::Text(more)) => text.push_str(&more),
                (_, piece) => pieces.push(piece),
            }
        }
    }
    // The end of a request is its time only where its start is not logged.
    let is = |piece: &Piece, wanted: &str| matches!(piece, Piece::Variable(name, _) if name == wanted);
    let lacks_start = !pieces.iter().any(|piece| is(piece, "time_part"));
    let renamed = |piece| match piece {
        Piece::Variable(_, words) if lacks_start && is(&piece, "end_time") => {
            Piece::Variable("time_part".into(), words)
        }
        other => other,
    };
    pieces.into_iter().map(renamed).collect()
}
