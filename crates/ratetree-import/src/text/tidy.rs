//! Takes typography and markup out of a line, leaving its cells where they were.

/// Markup and mis-decoded UTF-8, with what each stands for.
const REPLACEMENTS: [(&str, &str); 22] = [
    ("&nbsp;", " "),
    ("&#160;", " "),
    ("&minus;", "−"),
    ("&ndash;", "–"),
    ("&mdash;", "—"),
    ("&euro;", "€"),
    ("&amp;", "+"),
    ("\\hline", ""),
    ("\\toprule", ""),
    ("\\midrule", ""),
    ("\\bottomrule", ""),
    ("\\textbf", ""),
    ("\\\\", ""),
    ("\\%", "%"),
    ("$-$", "-"),
    ("**", ""),
    ("`", ""),
    ("ï»¿", ""),
    ("âˆ’", "−"),
    ("â€“", "–"),
    ("â‚¬", "€"),
    ("Â\u{A0}", " "),
];

pub(super) fn tidy(line: &str) -> String {
    if line.bytes().all(|byte| byte.is_ascii_alphanumeric() || b" \t,;.-/%\"".contains(&byte)) {
        return line.to_owned();
    }
    let mut text = without_tags(&without_colours(line));
    for (markup, meaning) in REPLACEMENTS {
        if text.contains(markup) {
            text = text.replace(markup, meaning);
        }
    }
    // Unlike a dash, a true minus sign belongs to the number even across a space.
    text.chars().filter_map(plain).collect::<String>().replace("− ", "-").replace('−', "-")
}

fn plain(letter: char) -> Option<char> {
    match letter {
        '\t' => Some('\t'),
        '\u{2010}'..='\u{2015}' | '\u{FE63}' | '─' | '━' | '═' => Some('-'),
        '│' | '┃' | '║' | '¦' => Some('|'),
        '\u{2500}'..='\u{257F}' => Some('+'),
        '\u{FF01}'..='\u{FF5E}' => char::from_u32(u32::from(letter) - 0xFEE0),
        '×' => Some('x'),
        '“' | '”' | '„' => Some('"'),
        '‘' | '’' => Some('\''),
        '•' | '▲' | '▼' | '↑' | '↓' | '{' | '}' => Some(' '),
        '\u{AD}'
        | '\u{300}'..='\u{36F}'
        | '\u{200B}'..='\u{200F}'
        | '\u{202A}'..='\u{202E}'
        | '\u{2060}'
        | '\u{FEFF}' => None,
        _ if letter.is_whitespace() => Some(' '),
        _ if letter.is_control() => None,
        _ => Some(letter),
    }
}

/// Drops a terminal's escape sequences, which run from `ESC [` to the next letter.
fn without_colours(line: &str) -> String {
    let mut parts = line.split("\u{1B}[");
    let first = parts.next().unwrap_or_default();
    let rest =
        parts.map(|part| part.split_once(|c: char| c.is_ascii_alphabetic()).map_or(part, |(_, text)| text));
    std::iter::once(first).chain(rest).collect()
}

/// Drops HTML tags; the end of a table cell becomes a tab.
fn without_tags(line: &str) -> String {
    let mut parts = line.split('<');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        match part.split_once('>') {
            Some((tag, rest)) if tag.starts_with(|c: char| c.is_ascii_alphabetic() || c == '/') => {
                match tag.to_ascii_lowercase().as_str() {
                    "/td" | "/th" => text.push('\t'),
                    "br" | "br/" | "br /" => text.push(' '),
                    _ => {}
                }
                text.push_str(rest);
            }
            _ => {
                text.push('<');
                text.push_str(part);
            }
        }
    }
    text
}
